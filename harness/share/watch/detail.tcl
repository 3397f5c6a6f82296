# Watching a site closely: the values that its command is given, what it answers, and who called it.
# To test a suspicion, the harness can also have the command give the answer that the other engine gave.

namespace eval ::tcl::watch {
    variable entered 0   ;# grows whenever the user's own code starts to run
    variable serial 0
    variable current ""  ;# the event of the expression that is being evaluated
    variable failure ""  ;# the serial number and message of the last watched error
    variable never 1000000000000
}

# Each site is watched for a while, after it has been passed a given number of times in this case.
proc ::tcl::watch::enterSegment {key} {
    variable settings
    variable never
    variable skip
    variable seen
    variable spent
    variable steps 0
    variable imposed {}
    foreach site [dict get $settings sites] {set skip($site) $never}
    if {[dict exists $settings answers $key]} {set imposed [dict get $settings answers $key]}
    if {![dict exists $settings windows $key]} return
    foreach {site passes} [dict get $settings windows $key] {
        set skip($site) $passes
        set seen($site) 0
        set spent($site) 0
    }
}

proc ::tcl::watch::tick {} {
    incr ::tcl::watch::entered
    step
}

# Gives the event's serial number, and the answer to impose on it, if any.
proc ::tcl::watch::openEvent {site} {
    variable seen
    variable skip
    variable at
    variable imposed
    set index [expr {[incr seen($site)] - 1}]
    if {$index + 1 >= [dict get $::tcl::watch::settings window]} {set skip($site) $::tcl::watch::never}
    incr ::tcl::watch::entered
    note open "$site $index"
    catch {note namespace [uplevel 2 {::namespace current}]}
    set deepest [expr {[info level] - 2}]
    for {set level $deepest} {$level > 0 && $level > $deepest - 12} {incr level -1} {
        set caller [expr {$level - 1}]
        if {[info exists at($caller)]} {note call "$at($caller) [lindex [info level $level] 0]"}
    }
    set answer {}
    if {[dict exists $imposed "$site $index"]} {set answer [dict get $imposed "$site $index"]}
    list [incr ::tcl::watch::serial] $answer
}

# Logs the values. An answer is only imposed if they are as long as they were when it was chosen.
proc ::tcl::watch::given {site event values answerName} {
    upvar 1 $answerName answer
    set size 0
    note at $event
    foreach value $values {
        note value $value
        incr size [string length "$value "]
    }
    note size $size
    spend $site $size
    if {$answer ne "" && [dict get $answer size] != $size} {set answer {}}
    if {[dict exists $answer values] && [join [dict get $answer values] \n] ne [join $values \n]} {set answer {}}
    if {$::tcl::watch::eager} drain
}

proc ::tcl::watch::spend {site size} {
    if {[incr ::tcl::watch::spent($site) $size] > 2000000} {set ::tcl::watch::skip($site) $::tcl::watch::never}
}

# The command that gives an imposed answer.
proc ::tcl::watch::imposition {answer} {
    list ::return -level 0 -code [dict get $answer code] -errorcode [dict get $answer errorcode] \
        [dict get $answer result]
}

proc ::tcl::watch::closeEvent {site event code result options} {
    variable failure
    note at $event
    if {$code == 1} {
        if {[lindex $failure 0] > $event && [lindex $failure 1] eq $result} {
            note relayed ""
        } else {
            set failure [list $event $result]
            set end [string length $result]
            catch {note errorinfo [string range [dict get $options -errorinfo] $end [expr {$end + 400}]]}
        }
        if {[dict exists $options -errorcode]} {note errorcode [dict get $options -errorcode]}
    }
    note result $result code $code
    spend $site [string length "$result "]
    if {$::tcl::watch::eager || [llength $::tcl::watch::log] > 1000} drain
}

# `script` gives the command's words. `input` is the index of the word that names a variable which it reads,
# or 0. `outputs` are those of the variables that it sets, or is minus that of one whose full name matters.
proc ::tcl::watch::command {site input outputs script} {
    variable entered
    if {$::tcl::watch::eager} step
    if {[incr ::tcl::watch::skip($site) -1] >= 0} {
        set code [catch {uplevel 1 [uplevel 1 $script]} result options]
    } else {
        lassign [openEvent $site] event answer
        if {$answer ne "" && [dict get $answer size] < 0} {set script [imposition $answer]}
        set code [catch {uplevel 1 $script} result options]
        if {$code != 0} {
            note at $event unformed ""
        } else {
            set words $result
            given $site $event $words answer
            if {$input > 0} {uplevel 1 [list ::tcl::watch::noteVariable $site [lindex $words $input]]}
            set before $entered
            set code [catch {uplevel 1 [list ::tcl::watch::invoke $words $answer]} result options]
            note at $event
            if {$entered != $before} {note entered ""}
            if {$code == 0} {uplevel 1 [list ::tcl::watch::noteOutputs $words $outputs]}
        }
        closeEvent $site $event $code $result $options
    }
    if {$code == 0} {return $result}
    dict incr options -level
    return {*}$options $result
}

proc ::tcl::watch::invoke {words answer} {
    if {$answer eq ""} {
        set code [catch {uplevel 1 $words} result options]
    } elseif {[dict get $answer declare] ne ""} {
        uplevel 1 [list ::variable [dict get $answer declare]]
        set code [catch {uplevel 1 $words} result options]
    } else {
        # A command that succeeded on the other side had its effects there too.
        if {[dict get $answer code] == 0} {catch {uplevel 1 $words}}
        foreach {name value} [dict get $answer outputs] {uplevel 1 [list ::set $name $value]}
        set code [catch [imposition $answer] result options]
    }
    if {$code == 0} {return $result}
    dict incr options -level
    return {*}$options $result
}

proc ::tcl::watch::noteVariable {site name} {
    if {!$::tcl::watch::isJim && [uplevel 1 [list ::array exists $name]]} {
        set value [lsort [uplevel 1 [list ::array get $name]]]
    } elseif {[catch {uplevel 1 [list ::set $name]} value]} {
        return
    }
    note input $name is $value
    spend $site [string length "$value "]
}

proc ::tcl::watch::noteOutputs {words outputs} {
    foreach index $outputs {
        set name [lindex $words [expr {abs($index)}]]
        if {$index < 0} {
            note resolved [uplevel 1 [list ::tcl::watch::fullName $name]]
        } elseif {![catch {uplevel 1 [list ::set $name]} value]} {
            note output $name is $value
        }
    }
}

# `variables` are the substitutions that the expression in `script` makes, as they are written.
proc ::tcl::watch::expression {site variables script} {
    variable current
    if {$::tcl::watch::eager} step
    set outer $current
    set current ""
    if {[incr ::tcl::watch::skip($site) -1] >= 0} {
        set code [catch {uplevel 1 $script} result options]
    } else {
        lassign [openEvent $site] event answer
        set values {}
        foreach text $variables {
            if {![catch {uplevel 1 "::list $text"} value]} {lappend values $text [lindex $value 0]}
        }
        given $site $event $values answer
        set current $event
        set code [catch {uplevel 1 $script} result options]
        if {$answer ne ""} {set code [catch [imposition $answer] result options]}
        closeEvent $site $event $code $result $options
    }
    set current $outer
    if {$code == 0} {return $result}
    dict incr options -level
    return {*}$options $result
}

# The result of the command substitution between two offsets of the file.
proc ::tcl::watch::tap {start end value} {
    if {$::tcl::watch::current ne ""} {note at $::tcl::watch::current tap "$start $end" is $value}
    return $value
}
