# Indexing a long string that is not ASCII.
proc main {count} {
    set text [string repeat "a\u00e9\u4e16" [expr {$count / 3}]]
    set found 0
    for {set i 0} {$i < $count} {incr i} {incr found [expr {[string index $text $i] eq "a"}]}
    return $found
}
puts [main [expr {300000 * [lindex $argv 0]}]]
