# A chain of tail calls, which should take no more memory for being longer.
proc main {count} {
    if {$count == 0} {return done}
    tailcall main [expr {$count - 1}]
}
puts [main [expr {500000 * [lindex $argv 0]}]]
