# Sources a package's `initScript` from the first of the usual folders where that succeeds, and leaves the
# folder in the global variable `varName`.
proc tcl_findLibrary {basename version patch initScript enVarName varName} {
    upvar #0 $varName library
    if {[info exists library] && $library ne {}} {
        set folders [list $library]
    } else {
        set folders {}
        if {[info exists ::env($enVarName)]} {lappend folders $::env($enVarName)}
        set prefix [file dirname [file dirname [info nameofexecutable]]]
        foreach root [list {*}$::auto_path $prefix/lib] {lappend folders [file join $root $basename$version]}
        lappend folders $prefix/library [file join [file dirname $prefix] $basename$patch library]
    }
    set problems {}
    foreach library $folders {
        set path [file join $library $initScript]
        if {![file exists $path]} continue
        if {![catch {uplevel #0 [list source $path]} message]} return
        append problems \n $path ": " $message
    }
    unset library
    return -code error "Can't find a usable $initScript in the following directories: $folders$problems"
}
