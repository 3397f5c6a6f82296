# The boundaries of words. tcl_wordchars and tcl_nonwordchars are patterns that match one character each.
if {![info exists ::tcl_wordchars]} {set ::tcl_wordchars {\w}}
if {![info exists ::tcl_nonwordchars]} {set ::tcl_nonwordchars {\W}}

# Where the group of `pattern` ends. In it, <in> and <out> stand for those two patterns.
proc ::tcl::FindInWords {pattern text start} {
    set pattern [string map [list <in> (?:$::tcl_wordchars) <out> (?:$::tcl_nonwordchars)] $pattern]
    if {[regexp -indices -start [expr {$start eq {} ? 0 : $start}] -- $pattern $text -> group]} {
        return [lindex $group 1]
    }
    return -1
}

proc tcl_wordBreakAfter {str start} {
    ::tcl::FindInWords {(<in><out>|<out><in>)} $str $start
}

proc tcl_endOfWord {str start} {
    ::tcl::FindInWords {<in>(<out>)} $str $start
}

proc tcl_startOfNextWord {str start} {
    ::tcl::FindInWords {<out>(<in>)} $str $start
}

proc tcl_wordBreakBefore {str start} {
    if {$start eq {}} {return -1}
    ::tcl::FindInWords {^.*(<in><out>|<out><in>)} [string range $str 0 $start] 0
}

proc tcl_startOfPreviousWord {str start} {
    if {$start eq {}} {return -1}
    set before [string range $str 0 $start]
    if {[string index $str $start] ne {}} {set before [string range $before 0 end-1]}
    ::tcl::FindInWords {(<in>)<in>*<out>*$} $before 0
}
