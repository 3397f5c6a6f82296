# TclOO: short-lived objects, inheritance and instance variables.
oo::class create Shape {
    variable scale
    constructor {} {set scale 1}
    method grow {amount} {incr scale $amount; return}
    method size {} {expr {$scale * [my Area]}}
}
oo::class create Box {
    superclass Shape
    variable width height
    constructor {w h} {next; set width $w; set height $h}
    method Area {} {expr {$width * $height}}
}
proc main {} {
    set total 0
    for {set i 0} {$i < 25000} {incr i} {
        set box [Box new [expr {$i % 9}] 3]
        for {set j 0} {$j < 10} {incr j} {$box grow 1; incr total [$box size]}
        $box destroy
    }
    return $total
}
puts [main]
