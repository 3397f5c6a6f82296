# A script with no procedures: every variable is global.
set limit 600000
set isPrime [lrepeat [expr {$limit + 1}] 1]
for {set i 2} {$i * $i <= $limit} {incr i} {
    if {![lindex $isPrime $i]} continue
    for {set j [expr {$i * $i}]} {$j <= $limit} {incr j $i} {lset isPrime $j 0}
}
set primes {}
set i 1
while {[incr i] <= $limit} {
    if {[lindex $isPrime $i]} {lappend primes $i}
}
foreach prime $primes {incr lastDigits([expr {$prime % 10}])}
puts [list [llength $primes] $lastDigits(7)]
