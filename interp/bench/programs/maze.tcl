# Breadth-first search over a grid that is kept in an array.
proc main {} {
    set size 300
    for {set x 0} {$x < $size} {incr x} {
        for {set y 0} {$y < $size} {incr y} {set open($x,$y) [expr {($x * 7 + $y * 13) % 11 != 5}]}
    }
    set distance(0,0) 0
    set queue {{0 0}}
    while {[llength $queue] > 0} {
        lassign [lindex $queue 0] x y
        set queue [lrange $queue 1 end]
        foreach {dx dy} {1 0 0 1 -1 0 0 -1} {
            set nx [expr {$x + $dx}]; set ny [expr {$y + $dy}]
            if {![info exists open($nx,$ny)] || !$open($nx,$ny) || [info exists distance($nx,$ny)]} continue
            set distance($nx,$ny) [expr {$distance($x,$y) + 1}]
            lappend queue [list $nx $ny]
        }
    }
    list [array size distance] $distance(299,299)
}
puts [main]
