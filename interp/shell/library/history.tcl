# The commands typed at the prompt. Events are numbered from 1, and only the latest few are kept.
namespace eval ::tcl::history {

variable events {}
variable nextNumber 1
variable kept 20

namespace ensemble create -command ::tcl::history -map {
    add Add change Change clear Clear event Event info Info keep Keep nextid NextNumber redo Redo
}

proc ::history args {
    tailcall ::tcl::history {*}[expr {[llength $args] ? $args : "info"}]
}

# The number of the event that is named by a number, by a distance back from 0, by a prefix or by a pattern.
proc Find {event} {
    variable events
    variable nextNumber
    if {![string is integer -strict $event]} {
        foreach number [lrange [lreverse [dict keys $events]] 1 end] {
            set command [dict get $events $number]
            if {[string first $event $command] == 0 || [string match $event $command]} {return $number}
        }
        return -level 2 -code error "no event matches \"$event\""
    }
    set number [expr {$event > 0 ? $event : $nextNumber - 1 + $event}]
    if {$number >= $nextNumber} {return -level 2 -code error "event \"$event\" hasn't occurred yet"}
    if {![dict exists $events $number]} {return -level 2 -code error "event \"$event\" is too far in the past"}
    return $number
}

proc Add {event {exec {}}} {
    variable events
    variable nextNumber
    variable kept
    if {$exec ne {} && [string first $exec exec] != 0} {
        return -code error "bad argument \"$exec\": should be \"exec\""
    }
    if {[string trim $event] eq {}} return
    dict set events $nextNumber $event
    incr nextNumber
    Keep $kept
    if {$exec ne {}} {tailcall uplevel #0 $event}
}

proc Change {newValue {event 0}} {
    variable events
    dict set events [Find $event] $newValue
    return $newValue
}

proc Clear {} {
    variable events {} nextNumber 1
}

proc Event {{event -1}} {
    variable events
    dict get $events [Find $event]
}

proc Info {{count {}}} {
    variable events
    variable kept
    set numbers [lrange [dict keys $events] end-[expr {($count eq {} ? $kept : $count) - 1}] end]
    join [lmap number $numbers {
        format {%6d  %s} $number [string map {\n \n\t} [string trimright [dict get $events $number]]]
    }] \n
}

proc Keep {{count {}}} {
    variable events
    variable kept
    if {$count eq {}} {return $kept}
    if {![string is integer -strict $count] || $count < 0} {return -code error "illegal keep count \"$count\""}
    set events [dict remove $events {*}[lrange [dict keys $events] 0 end-$count]]
    set kept $count
}

proc NextNumber {} {
    variable nextNumber
    return $nextNumber
}

# The event takes the place of the latest, which at the prompt is the `history redo` itself.
proc Redo {{event -1}} {
    variable events
    tailcall uplevel #0 [Change [dict get $events [Find $event]]]
}

}
