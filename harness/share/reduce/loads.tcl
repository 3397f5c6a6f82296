# Notes which files a `source` or a `package require` loads, so that `tclconform reduce` can put their text
# in its place. It runs on the reference. Each line of the notes is a command's number, a space and a path.

namespace eval ::loads {
    variable notes
    variable number {}
    variable depth 0
}

proc ::loads::watch {commandNumber command} {
    variable number
    variable depth
    set outer [list $number $depth]
    lassign [list $commandNumber 0] number depth
    catch {uplevel 1 $command} result options
    lassign $outer number depth
    return -options $options -level [expr {[dict get $options -level] + 1}] $result
}

proc ::loads::hear {call args} {
    variable number
    variable depth
    variable notes
    if {[lindex $args end] eq "leave"} {
        incr depth -1
        return
    }
    set path [file normalize [lindex $call end]]
    if {[incr depth] > 1 || $number eq "" || [file tail $path] in {pkgIndex.tcl tclIndex}} return
    if {[string first [file normalize [info library]]/ $path] == 0} return
    set channel [open $notes a]
    fconfigure $channel -encoding utf-8
    puts $channel "$number $path"
    close $channel
}

trace add execution ::source {enter leave} ::loads::hear
