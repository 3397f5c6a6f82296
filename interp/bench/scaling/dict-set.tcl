# Growing a dict.
proc main {count} {
    for {set i 0} {$i < $count} {incr i} {dict set table key$i $i}
    dict size $table
}
puts [main [expr {100000 * [lindex $argv 0]}]]
