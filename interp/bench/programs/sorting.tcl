# Merge sort and heap sort written in Tcl, checked against lsort.
proc mergeSort {items} {
    set count [llength $items]
    if {$count < 2} {return $items}
    set left [mergeSort [lrange $items 0 [expr {$count / 2 - 1}]]]
    set right [mergeSort [lrange $items [expr {$count / 2}] end]]
    set merged {}; set i 0; set j 0
    while {$i < [llength $left] && $j < [llength $right]} {
        if {[lindex $left $i] <= [lindex $right $j]} {
            lappend merged [lindex $left $i]; incr i
        } else {
            lappend merged [lindex $right $j]; incr j
        }
    }
    concat $merged [lrange $left $i end] [lrange $right $j end]
}
proc siftDown {name root size} {
    upvar 1 $name heap
    while {[set child [expr {2 * $root + 1}]] < $size} {
        if {$child + 1 < $size && [lindex $heap $child] < [lindex $heap $child+1]} {incr child}
        set top [lindex $heap $root]
        if {$top >= [lindex $heap $child]} return
        lset heap $root [lindex $heap $child]
        lset heap $child $top
        set root $child
    }
}
proc heapSort {items} {
    set size [llength $items]
    for {set i [expr {$size / 2}]} {$i >= 0} {incr i -1} {siftDown items $i $size}
    while {[incr size -1] > 0} {
        set top [lindex $items 0]
        lset items 0 [lindex $items $size]
        lset items $size $top
        siftDown items 0 $size
    }
    return $items
}
proc main {} {
    set seed 1
    for {set i 0} {$i < 40000} {incr i} {lappend items [set seed [expr {$seed * 48271 % 2147483647}]]}
    set sorted [lsort -integer $items]
    list [expr {[mergeSort $items] eq $sorted}] [expr {[heapSort $items] eq $sorted}] [lindex $sorted 100]
}
puts [main]
