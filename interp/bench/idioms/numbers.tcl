# Numbers that are used as text or as lists, big integers, and sequences.

idiom {look for a word among real numbers} {
    set l [lmap i [lseq 200] {expr {$i/3.}}]
    for {set i 0} {$i<$n/5} {incr i} {expr {"abcdefg" in $l}}
}

idiom {match real numbers} {
    set l [lmap i [lseq 200] {expr {$i/3.}}]
    for {set i 0} {$i<$n/5} {incr i} {lsearch $l 9*z}
}

idiom {join real numbers again} {
    set l [lmap i [lseq 100] {expr {$i/3.}}]
    for {set i 0} {$i<$n/10} {incr i} {join $l ,}
}

idiom {one real number as a key} {
    set x [expr {1/3.}]
    for {set i 0} {$i<$n} {incr i} {set a($x) 1; dict set d $x 1}
}

idiom {a real number as text} {
    set x [expr {1/3.}]
    for {set i 0} {$i<$n} {incr i} {string length $x; string index $x 3; string match *4 $x}
}

idiom {digits of an integer} {
    for {set i 0} {$i<$n} {incr i} {set v [expr {$i*123456789}]; for {set j 0} {$j<[string length $v]} {incr j} {string index $v $j}}
}

idiom {a big integer as a list} {
    set v [expr {7**$n}]
    for {set j 0} {$j<100} {incr j} {llength $v; expr {$v&1}}
}

idiom {a big integer in hexadecimal} {
    set b [expr {3**$n}]
    string length [format %llx $b]
}

idiom {shift bytes into a big integer} {
    set v 0
    for {set i 0} {$i<$n} {incr i} {set v [expr {$v<<8|$i&255}]}
    expr {$v%1000}
}

idiom {count with a big integer} {
    set v [expr {2**100}]
    for {set i 0} {$i<$n} {incr i} {incr v}
    set v
}

idiom {negate a big integer} {
    set v [expr {7**300}]
    for {set j 0} {$j<$n} {incr j} {set v [expr {abs(-$v)}]}
}

idiom {square big integers} {
    set m [expr {2**521-1}]
    set v 3
    for {set j 0} {$j<$n} {incr j} {set v [expr {$v*$v%$m}]}
    set v
}

idiom {a spigot} {
    set q 1
    set r 0
    set t 1
    set k 1
    for {set j 0} {$j<$n/5} {incr j} {set r [expr {(2*$q+$r)*(2*$k+1)}]; set q [expr {$q*$k}]; set t [expr {$t*(2*$k+1)}]; incr k; set d [expr {(3*$q+$r)/$t}]}
    set d
}

idiom {100 bits as text} {
    for {set j 0} {$j<$n} {incr j} {string length [expr {2**100+$j}]}
}

idiom {membership of a sequence} {
    set s [lseq [expr {$n*10}]]
    for {set i 0} {$i<100} {incr i} {incr c [expr {$n in $s}]}
    set c
}

idiom {lassign from a sequence} {
    for {set i 0} {$i<200} {incr i} {lassign [lseq $n] a b}
}

idiom {drain a sequence} {
    set s [lseq $n]
    while {[llength $s]} {set s [lrange $s 1 end]}
}

idiom {test whether a list is a number} {
    set s [lseq $n]
    set s [lrange [list {*}$s] 0 end]
    for {set i 0} {$i<$n} {incr i} {string is integer -strict $s}
}

idiom lrepeat {
    llength [lrepeat [expr {$n*20}] a b]
}

idiom {search integers by a pattern} {
    set l [lmap i [lseq 200] {expr {$i*1003}}]
    for {set i 0} {$i<$n/20} {incr i} {lsearch -regexp $l {9.*z}}
}

idiom {an integer among texts} {
    set l [lmap i [lseq 200] {string range " 1$i" 1 end}]
    for {set i 0} {$i<$n} {incr i} {expr {$i+1000000 in $l}}
}

idiom {classify short values} {
    for {set i 0} {$i<$n} {incr i} {string is int -strict $i; string is space a; string is xdigit ff}
}
