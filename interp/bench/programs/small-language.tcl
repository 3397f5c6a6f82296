# Control structures and accessors made of `uplevel [list ...]`.
proc let {name = value} {uplevel 1 [list set $name $value]}
proc unless {condition body} {uplevel 1 [list if "!($condition)" $body]}
proc each {name in items body} {uplevel 1 [list foreach $name $items $body]}
proc bump {name {amount 1}} {uplevel 1 [list incr $name $amount]}
proc main {} {
    let total = 0
    for {set round 0} {$round < 15000} {incr round} {
        each item in {1 2 3 4 5 6 7 8} {
            let square = [expr {$item * $item}]
            unless {$square % 3 == 0} {bump total $square}
        }
    }
    return $total
}
puts [main]
