# A pipeline of coroutines.
proc numbers {} {yield; for {set i 0} {1} {incr i} {yield $i}}
proc keep {source divisor} {
    yield
    while 1 {if {[set value [$source]] % $divisor != 0} {yield $value}}
}
proc main {} {
    coroutine naturals numbers
    coroutine odds keep naturals 2
    coroutine coprimes keep odds 3
    set sum 0
    for {set i 0} {$i < 250000} {incr i} {incr sum [coprimes]}
    return $sum
}
puts [main]
