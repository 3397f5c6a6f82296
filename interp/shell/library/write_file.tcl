proc writeFile args {
    if {[llength $args] ni {2 3}} {
        return -code error -errorcode {TCL WRONGARGS} \
            "wrong # args: should be \"[lindex [info level 0] 0] filename ?mode? data\""
    }
    set mode text
    if {[llength $args] == 3} {set mode [tcl::prefix match -message mode {binary text} [lindex $args 1]]}
    set channel [open [lindex $args 0] [dict get {binary wb text w} $mode]]
    try {puts -nonewline $channel [lindex $args end]} finally {close $channel}
}
