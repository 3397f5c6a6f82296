# Finds packages by the pkgIndex.tcl files in the folders of auto_path, and in their subfolders. The last
# folder is read first, so that the first has the last word. An index may add folders to the path.
proc tclPkgUnknown {name args} {
    global auto_path
    set searched {}
    set read {}
    while {[info exists auto_path]} {
        set waiting [lmap folder $auto_path {if {$folder in $searched} continue; set folder}]
        if {![llength $waiting]} return
        set folder [lindex $waiting end]
        lappend searched $folder
        foreach pattern {*/pkgIndex.tcl pkgIndex.tcl} {
            if {[catch {glob -nocomplain -types r -directory $folder $pattern} indexes]} continue
            foreach index $indexes {
                if {[dict exists $read $index]} continue
                dict set read $index {}
                ::tcl::ReadPackageIndex $index $name
            }
        }
    }
}

# An index expects `dir`, and some also `name`, `auto_path` and `env`.
proc ::tcl::ReadPackageIndex {index name} {
    tailcall ::apply {{index name dir} {
        global auto_path env
        if {[catch {source -nopkg $index} message] == 1 && ![string match {version conflict *} $message]} {
            tclLog "error reading package index file $index: $message"
        }
    }} $index $name [file dirname $index]
}

# The script that `pkg_mkIndex -lazy` writes into an index: each file loads with the first of its commands.
proc tclPkgSetup {dir package version files} {
    package provide $package $version
    foreach entry $files {
        lassign $entry file loader commands
        foreach command $commands {set ::auto_index($command) [list $loader [file join $dir $file]]}
    }
}
