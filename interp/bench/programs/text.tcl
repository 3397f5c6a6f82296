# Building, wrapping and counting words.
proc makeText {count} {
    set syllables {ka lo mi tu ren sha vo de ix un}
    set seed 7
    for {set i 0} {$i < $count} {incr i} {
        set seed [expr {$seed * 48271 % 2147483647}]
        set word ""
        foreach digit [split [expr {$seed % 1500}] ""] {append word [lindex $syllables $digit]}
        if {$i % 11 == 0} {set word "[string totitle $word],"}
        append text $word " "
    }
    return $text
}
proc wrap {text width} {
    set line ""
    foreach word [split [string trim $text]] {
        if {[string length $line] + [string length $word] >= $width} {
            lappend lines [string trimright $line]
            set line ""
        }
        append line "$word "
    }
    join $lines \n
}
proc main {} {
    set text [wrap [makeText 200000] 72]
    foreach line [split $text \n] {
        foreach word [split [string map {, ""} $line]] {incr counts([string tolower $word])}
        if {[string first shasha $line] >= 0} {append report [format "%5d %s\n" [string length $line] [string range $line 0 19]]}
    }
    list [array size counts] $counts(lolo) [string length $report]
}
puts [main]
