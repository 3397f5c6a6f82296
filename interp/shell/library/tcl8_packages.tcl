# For --tcl8-packages. Many packages ask for Tcl 8 only because they were written before Tcl 9. From here
# on, Tcl meets any requirement that Tcl 8.6 would meet. This script works in Tcl 9 itself too.
rename ::package ::tcl::StrictPackage

proc ::package args {
    lassign $args operation subject
    set asksAboutTcl [expr {
        $operation in {require present} && $subject eq "Tcl" ||
        $operation eq "vsatisfies" && $subject in [list [info patchlevel] [info tclversion]]
    }]
    if {$asksAboutTcl && [llength $args] > 2 && [::tcl::StrictPackage vsatisfies 8.6.16 {*}[lrange $args 2 end]]} {
        lappend args 9
    }
    tailcall ::tcl::StrictPackage {*}$args
}
