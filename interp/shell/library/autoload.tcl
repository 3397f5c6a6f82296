# Loading commands on demand. library.cpp defines these procedures without evaluating this file, so it may
# hold nothing but `proc` commands for the global namespace, and no backslash at the end of a line.

proc unknown args {
    set name [lindex $args 0]
    if {![info exists ::auto_noload] && [auto_load $name [uplevel 1 {::namespace current}]]} {
        set found [uplevel 1 [list ::namespace which $name]]
        if {$found ne [namespace which $name]} {lset args 0 $found}
        tailcall {*}$args
    }
    if {[info level] == 1 && [info script] eq {} && [info exists ::tcl_interactive] && $::tcl_interactive
            && ![info exists ::auto_noexec] && [llength [set program [auto_execok $name]]]} {
        tailcall exec >&@stdout <@stdin {*}$program {*}[lrange $args 1 end]
    }
    return -code error -errorcode [list TCL LOOKUP COMMAND $name] "invalid command name \"$name\""
}

proc auto_load {cmd {namespace {}}} {
    global auto_index
    if {$namespace eq {}} {set namespace [uplevel 1 {::namespace current}]}
    auto_load_index
    foreach name [list $cmd {*}[auto_qualify $cmd $namespace]] {
        if {![info exists auto_index($name)] || [info exists ::tcl::BeingLoaded($name)]} continue
        set ::tcl::BeingLoaded($name) 1
        try {
            namespace eval :: $auto_index($name)
        } finally {
            unset ::tcl::BeingLoaded($name)
        }
        if {[namespace which $name] ne {}} {return 1}
    }
    return 0
}

# Reads each tclIndex on the path, if the path has changed. The first folder has the last word.
proc auto_load_index {} {
    global auto_index auto_path
    if {![info exists auto_path]} {return 0}
    if {[info exists ::tcl::IndexedPath] && $::tcl::IndexedPath eq $auto_path} {return 0}
    set ::tcl::IndexedPath $auto_path
    foreach {script names} {
        find_library tcl_findLibrary
        foreach_line foreachLine
        history history
        make_index {auto_mkindex pkg_mkIndex}
        modules {::tcl::tm::path ::tcl::tm::roots ::tcl::tm::UnknownHandler}
        package_index {tclPkgSetup tclPkgUnknown}
        parray parray
        read_file readFile
        timerate timerate
        words {tcl_endOfWord tcl_startOfNextWord tcl_startOfPreviousWord tcl_wordBreakAfter tcl_wordBreakBefore}
        write_file writeFile
    } {
        foreach name $names {set auto_index($name) [list ::tcl::LoadLibraryScript $script]}
    }
    foreach dir [lreverse $auto_path] {
        if {[file isfile $dir/tclIndex] && [file readable $dir/tclIndex]} {source $dir/tclIndex}
    }
    return 1
}

proc auto_reset {} {
    unset -nocomplain ::auto_index ::tcl::IndexedPath
}

# The names under which an index may list a command: a global one goes without its leading colons.
proc auto_qualify {cmd namespace} {
    if {[string first ::: $cmd] >= 0} {regsub -all {::+} $cmd :: cmd}
    set names {}
    if {[string match ::* $cmd]} {
        set cmd [string range $cmd 2 end]
    } elseif {$namespace ne "::"} {
        lappend names ${namespace}::$cmd
    }
    lappend names [string cat [expr {[string match *::* $cmd] ? "::" : ""}] $cmd]
}

# Called by `namespace import`, so that it finds commands that have not been loaded yet.
proc auto_import pattern {
    global auto_index
    if {![string match *::* $pattern]} return
    auto_load_index
    foreach candidate [auto_qualify $pattern [uplevel 1 {::namespace current}]] {
        foreach name [array names auto_index $candidate] {
            if {[namespace qualifiers $name] eq [namespace qualifiers $candidate]} {
                if {[namespace which $name] eq {}} {namespace eval :: $auto_index($name)}
            }
        }
    }
}

proc auto_execok name {
    set folders {{}}
    if {![string match */* $name]} {
        set folders {}
        if {[info exists ::env(PATH)]} {set folders [split $::env(PATH) :]}
    }
    foreach folder $folders {
        set path [file join $folder $name]
        if {[file executable $path] && ![file isdirectory $path]} {return [list $path]}
    }
}

proc tclLog string {
    catch {puts stderr $string}
}
