# The watcher runs inside an engine, beside instrumented copies of the user's files. It is written in the
# part of Tcl that 8.6, 9, Jim and feather share. Its log is a flat list of keys and values, which
# harness/src/locate/trace.cpp reads.

namespace eval ::tcl::watch {
    variable log {}
    variable written 0
    variable steps 0
    variable pieces {}
    variable isJim [expr {![catch {info source ""}]}]
}

# `settings` is a dictionary from harness/src/locate/watcher.cpp.
proc ::tcl::watch::start {given} {
    variable settings $given
    variable eager [dict get $given eager]
    variable isJim
    if {!$isJim} keepBuiltins
    set isChild [dict exists $given isChild]
    set sharesLog [expr {$isChild && [dict get $given watching]}]
    if {!$sharesLog} {openLog [dict get $given trace]}
    if {!$isChild} {note \x02process ""}
    if {[dict get $given watching]} {
        # Watched commands nest deeper, and both sides should draw the same numbers.
        catch {interp recursionlimit {} [expr {5 * [interp recursionlimit {}]}]}
        catch {expr {srand(1)}}
    }
    if {$isChild && [dict get $given isSafe]} {return [mirrorParent]}
    describeSurroundings
    interceptCommands
    allow
    if {!$isJim} followChildren
    if {$sharesLog} mirrorParent else {enterSegment ""}
}

# Code may rename a built-in, as snit does with `variable` in the child that compiles its types. An import
# follows the command to its new name.
proc ::tcl::watch::keepBuiltins {} {
    set exported [namespace eval :: {namespace export}]
    namespace eval :: {namespace export *}
    foreach name {append array catch dict expr file for foreach if incr info interp join lappend lassign lindex
                  list llength lrange lset namespace regexp return set string unset uplevel upvar variable} {
        namespace import ::$name
    }
    namespace eval :: [list namespace export -clear {*}$exported]
}

proc ::tcl::watch::openLog {path} {
    variable channel [openOutOfTheWay $path]
    if {$::tcl::watch::isJim} {
        variable say [list $channel puts -nonewline]
        variable push [list $channel flush]
    } else {
        fconfigure $channel -encoding utf-8 -translation lf
        catch {fconfigure $channel -profile tcl8}
        variable say [list ::chan puts -nonewline $channel]
        variable push [list ::chan flush $channel]
    }
}

# A channel is named after its descriptor, so the log leaves the low ones to the code under watch.
proc ::tcl::watch::openOutOfTheWay {path} {
    for {set i 0} {$i < 24} {incr i} {lappend channels [open $path a]}
    foreach spare [lrange $channels 0 end-1] {close $spare}
    lindex $channels end
}

proc ::tcl::watch::describeSurroundings {} {
    foreach name {TCLCONFORM_PREFIX TMPDIR} {
        if {[info exists ::env($name)]} {note $name $::env($name)}
    }
    catch {note library [info library]}
    set own {}
    catch {set own $::env(TCLLIBPATH)}
    set folders {}
    catch {set folders $::auto_path}
    foreach folder $folders {
        if {$folder ni $own} {note packages $folder}
    }
    drain
}

proc ::tcl::watch::note {args} {
    lappend ::tcl::watch::log {*}$args
}

proc ::tcl::watch::drain {} {
    variable log
    variable written
    variable say
    variable push
    if {[llength $log] > 0 && $written < 600000000} {
        set text [join $log \x1f\x01\x1e]
        # The code under watch may have closed the channel. That loses the log, and must not stop the code.
        catch {
            {*}$say $text
            {*}$say \x1f\x01\x1e
            {*}$push
        }
        incr written [string length $text]
    }
    set log {}
}

# Ends the process when one case takes far more steps than any did on the other side.
proc ::tcl::watch::step {} {
    variable steps
    variable settings
    if {[incr steps] <= [dict get $settings limit]} return
    drain
    ::tcl::watch::realExit 97
}

proc ::tcl::watch::now {site value} {
    note $site $value
    drain
    step
    list $value
}

proc ::tcl::watch::wrote {site result args} {
    set answer [list $result]
    foreach name $args {
        if {![catch {uplevel 1 [list ::set $name]} value]} {lappend answer $value}
    }
    note $site [join $answer \n]
    return $result
}

proc ::tcl::watch::resolved {site result name} {
    note $site "[uplevel 1 [list ::tcl::watch::fullName $name]]\n$result"
    return $result
}

proc ::tcl::watch::fullName {name} {
    if {$::tcl::watch::isJim} return
    uplevel 1 [list ::namespace which -variable [lindex [split $name (] 0]]
}

# The start of a tcltest case. The site before `site` marks the end of what came before it.
proc ::tcl::watch::begin {site name} {
    variable occurrences
    note [expr {$site - 1}] {} case $name $site {}
    drain
    enterSegment $name#[incr occurrences($name)]
    return $name
}

# Remembers the instrumented form of a text that may turn out to be code.
proc ::tcl::watch::offer {text instrumented} {
    variable offered
    if {![info exists offered($text)] && [regexp {^[ \t]*\n.*\n[ \t]*$} $text]} {
        lappend ::tcl::watch::pieces $text $instrumented
    }
    set offered($text) $instrumented
    return $text
}

# These two wrap the arguments of a `string map` that may be filling in a template of code.
proc ::tcl::watch::mapping {pairs} {
    set ::tcl::watch::pairs $pairs
}

proc ::tcl::watch::template {text} {
    variable pairs
    # Only a key that is nowhere in what instrumenting adds can be replaced in the instrumented text.
    if {[catch {dict keys $pairs} keys]} {return $text}
    foreach key $keys {
        if {![regexp {[A-Z%<^~]|@.*@} $key]} {return $text}
    }
    offer [string map $pairs $text] [string map $pairs [code $text]]
    return $text
}

# Gives the instrumented form of a text that is about to be run. One that was put together may hold offered
# pieces, and those that are whole lines can be exchanged where they stand.
proc ::tcl::watch::code {text} {
    variable offered
    if {[info exists offered($text)]} {return $offered($text)}
    if {[string first \n $text] < 0 || ![dict get $::tcl::watch::settings reaches]} {return $text}
    if {[string first ::tcl::watch:: $text] >= 0} {return $text}
    set exchanged [string map $::tcl::watch::pieces $text]
    if {$exchanged eq $text} {return $text}
    note reached ""
    return $exchanged
}
