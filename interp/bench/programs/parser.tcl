# A recursive-descent calculator that reads its input a character at a time.
namespace eval calc {
    variable text ""
    variable position 0
}
proc calc::peek {} {variable text; variable position; string index $text $position}
proc calc::take {} {variable position; set character [peek]; incr position; return $character}
proc calc::factor {} {
    switch -- [peek] {
        ( {take; set value [sum]; take; return $value}
        - {take; return [expr {-[factor]}]}
    }
    set digits ""
    while {[string is digit -strict [peek]]} {append digits [take]}
    return $digits
}
proc calc::product {} {
    set value [factor]
    while {[peek] eq "*"} {take; set value [expr {$value * [factor] % 10007}]}
    return $value
}
proc calc::sum {} {
    set value [product]
    while {[peek] in {+ -}} {
        if {[take] eq "+"} {incr value [product]} else {set value [expr {$value - [product]}]}
    }
    return $value
}
proc calc::evaluate {source} {variable text $source; variable position 0; sum}
proc main {} {
    set total 0
    for {set i 1} {$i < 12000} {incr i} {incr total [calc::evaluate "($i+17)*-(3-$i*2)+(1+(2+(3+4)))*$i-99"]}
    return $total
}
puts [main]
