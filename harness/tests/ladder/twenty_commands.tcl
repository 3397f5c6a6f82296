# A host that is Tcl 9 with only the first twenty commands, and no math functions.

set script [read stdin]
set reply [open /dev/fd/3 a]
fconfigure $reply -encoding utf-8 -profile tcl8 -translation lf

interp create young
set twenty {
    set unset incr append proc return if while for break continue expr catch error list llength lindex
    upvar uplevel global
}
foreach name [young eval {info commands}] {
    if {$name ni $twenty} {young hide $name}
}
young invokehidden namespace delete ::oo ::tcl::mathfunc ::tcl::mathop

if {[catch {young eval $script} text]} {
    puts $reply "return: TCL_ERROR\nerror: $text"
} else {
    puts $reply "return: TCL_OK\nresult: $text"
}
close $reply
