# Child interpreters get a watcher too. It has the same allowances, and under watch it keeps nothing of its
# own: the log and the counts are its parent's, since a file may run in both. A safe child gets one only to
# run the instrumented code that it may be handed, and its commands are left as they are.

set ::tcl::watch::shared {skip seen spent offered pieces imposed entered serial failure}

proc ::tcl::watch::followChildren {} {
    trace add execution ::interp leave ::tcl::watch::adopt
}

# The next trace on the command is given this one's result.
proc ::tcl::watch::adopt {command code child operation} {
    variable settings
    variable children
    if {$code != 0 || ![string match cr* [lindex $command 1]]} {return $child}
    unset -nocomplain children($child)
    if {[catch {interp issafe $child} isSafe] || ($isSafe && ![dict get $settings watching])} {return $child}
    foreach part [dict get $settings parts] {
        if {$isSafe} {interp invokehidden $child source $part} else {interp eval $child [list source $part]}
    }
    set given [dict replace $settings isChild 1 isSafe $isSafe]
    if {![dict get $settings reaches] && !$isSafe} {set given [dict replace $given watching 0 copies {}]}
    if {[dict get $given watching]} {
        note reached ""
        if {[dict get $settings reaches]} {set children($child) {}}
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
    if {[lindex [split $name (] 0] ni $::tcl::watch::shared} {error "$name is not shared with children"}
    set name ::tcl::watch::$name
    if {[llength $args] > 0} {return [set $name {*}$args]}
    if {[info exists $name]} {list [set $name]}
}

proc ::tcl::watch::mirrorParent {} {
    foreach name {skip seen spent offered} {array set ::tcl::watch::$name {}}
    foreach name $::tcl::watch::shared {
        trace add variable ::tcl::watch::$name {read write} [list ::tcl::watch::mirror $name]
    }
    trace add variable ::tcl::watch::log write ::tcl::watch::passOn
}

proc ::tcl::watch::mirror {name spelled key operation} {
    if {$key ne ""} {append name ($key)}
    if {$operation eq "write"} {return [borrow $name [set ::tcl::watch::$name]]}
    foreach value [borrow $name] {set ::tcl::watch::$name $value}
}

# Instrumented code appends a site and a value, and then takes the value from the end of the log.
proc ::tcl::watch::passOn {args} {
    variable log [lrange $::tcl::watch::log end-1 end]
    note {*}$log
}
