# Floating-point work on nested lists: bodies under gravity, and a matrix product.
proc advance {name step} {
    upvar 1 $name bodies
    set count [llength $bodies]
    for {set i 0} {$i < $count} {incr i} {
        lassign [lindex $bodies $i] x y vx vy
        foreach other $bodies {
            set dx [expr {[lindex $other 0] - $x}]
            set dy [expr {[lindex $other 1] - $y}]
            set distance [expr {sqrt($dx * $dx + $dy * $dy + 0.01)}]
            set pull [expr {$step / ($distance * $distance * $distance)}]
            set vx [expr {$vx + $dx * $pull}]
            set vy [expr {$vy + $dy * $pull}]
        }
        lset bodies $i [list [expr {$x + $vx * $step}] [expr {$y + $vy * $step}] $vx $vy]
    }
}
proc square {matrix} {
    set size [llength $matrix]
    set product [lrepeat $size [lrepeat $size 0.0]]
    for {set i 0} {$i < $size} {incr i} {
        for {set j 0} {$j < $size} {incr j} {
            set sum 0.0
            for {set k 0} {$k < $size} {incr k} {
                set sum [expr {$sum + [lindex $matrix $i $k] * [lindex $matrix $k $j]}]
            }
            lset product $i $j $sum
        }
    }
    return $product
}
proc main {} {
    for {set i 0} {$i < 20} {incr i} {lappend bodies [list [expr {$i * 1.5}] [expr {$i % 5 * 2.5}] 0.0 0.0]}
    for {set i 0} {$i < 800} {incr i} {advance bodies 0.001}
    for {set i 0} {$i < 100} {incr i} {
        set row {}
        for {set j 0} {$j < 100} {incr j} {lappend row [expr {($i + $j) * 0.25}]}
        lappend matrix $row
    }
    format "%.6f %.2f" [lindex $bodies 0 0] [lindex [square $matrix] 50 50]
}
puts [main]
