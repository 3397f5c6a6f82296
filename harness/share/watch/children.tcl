# Child interpreters, unless they are safe, get a watcher too. It has the same allowances, and under watch
# it keeps nothing of its own: the log and the counts are its parent's, since a file may run in both.

proc ::tcl::watch::followChildren {} {
    trace add execution ::interp leave ::tcl::watch::adopt
}

# The next trace on the command is given this one's result.
proc ::tcl::watch::adopt {command code child operation} {
    variable settings
    variable children
    if {$code != 0 || ![string match cr* [lindex $command 1]]} {return $child}
    unset -nocomplain children($child)
    if {[catch {interp issafe $child} isSafe] || $isSafe} {return $child}
    foreach part [dict get $settings parts] {interp eval $child [list source $part]}
    set given [dict replace $settings isChild 1]
    if {![dict get $settings children]} {set given [dict replace $given watching 0 copies {}]}
    if {[dict get $given watching]} {
        note child ""
        set children($child) {}
        foreach {name target} {note relay drain drain step step begin begin borrow lend} {
            interp alias $child ::tcl::watch::$name {} ::tcl::watch::$target
        }
    }
    interp eval $child [list ::tcl::watch::start $given]
    return $child
}

# Gives the instrumented form of a script that is about to be evaluated in `child`.
proc ::tcl::watch::codeFor {child text} {
    if {[info exists ::tcl::watch::children($child)]} {return [code $text]}
    return $text
}

proc ::tcl::watch::relay {args} {
    note {*}$args
    if {[llength $::tcl::watch::log] > 1000} drain
}

# Sets a variable for a child, or gives its value as a list, which is empty if it has none.
proc ::tcl::watch::lend {name args} {
    if {[llength $args] > 0} {return [set $name {*}$args]}
    if {[info exists $name]} {list [set $name]}
}

proc ::tcl::watch::mirrorParent {} {
    foreach name {skip seen spent offered} {array set ::tcl::watch::$name {}}
    foreach name {skip seen spent offered imposed entered serial failure} {
        trace add variable ::tcl::watch::$name {read write} [list ::tcl::watch::mirror ::tcl::watch::$name]
    }
    trace add variable ::tcl::watch::log write ::tcl::watch::passOn
}

proc ::tcl::watch::mirror {name spelled key operation} {
    if {$key ne ""} {append name ($key)}
    if {$operation eq "write"} {return [borrow $name [set $name]]}
    foreach value [borrow $name] {set $name $value}
}

# Instrumented code appends a site and a value, and then takes the value from the end of the log.
proc ::tcl::watch::passOn {args} {
    variable log [lrange $::tcl::watch::log end-1 end]
    note {*}$log
}
