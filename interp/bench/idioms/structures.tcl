# Nested data, and lists that are used as sets, heaps, matrices and records.

idiom {a binary heap} {
    set h {}
    for {set i 0} {$i < $n} {incr i} {
        lappend h [expr {$i * 7919 % 1009}]
        for {set k $i} {$k > 0 && [lindex $h $k] < [lindex $h [set p [expr {($k - 1) / 2}]]]} {set k $p} {
            set t [lindex $h $k]; lset h $k [lindex $h $p]; lset h $p $t
        }
    }
    lindex $h 0
}

idiom {keep a list sorted} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {
        set x [expr {$i * 7919 % 1009}]
        set l [linsert $l [lsearch -integer -bisect $l $x]+1 $x]
    }
    lindex $l end
}

idiom {remove by value} {
    set l [lmap i [lseq [expr {$n / 5}]] {string cat k $i}]
    foreach x $l {set l [lsearch -all -inline -not -exact $l $x]}
}

idiom {lremove from the front} {
    set l [lrepeat $n a]
    while {[llength $l]} {set l [lremove $l 0]}
}

idiom {drop the last with lrange} {
    set l [lrepeat $n a]
    while {[llength $l]} {set l [lrange $l 0 end-1]}
}

idiom {rotate} {
    set l [lrepeat $n a b]
    for {set i 0} {$i < $n} {incr i} {set l [list {*}[lrange $l 1 end] [lindex $l 0]]}
    llength $l
}

idiom {prepend with concat} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {set l [concat [list $i] $l]}
    llength $l
}

idiom {prepend with expansion} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {set l [list $i {*}$l]}
    llength $l
}

idiom {windows of a list} {
    set l [lrepeat $n a b]
    for {set i 0} {$i < $n} {incr i} {incr c [llength [lrange $l $i [expr {$i + $n / 2}]]]}
    set c
}

idiom {a queue in an element} {
    set a(q) [lrepeat $n a]
    while {[llength $a(q)]} {set a(q) [lreplace $a(q) 0 0]}
}

idiom {a queue in a dict} {
    dict set d q [lrepeat $n a]
    while {[llength [dict get $d q]]} {dict set d q [lrange [dict get $d q] 1 end]}
}

idiom {a list in a nested dict} {
    set d {a {b {}}}
    for {set i 0} {$i < $n} {incr i} {dict with d a {lappend b $i}; unset b}
    llength [dict get $d a b]
}

idiom {grow a row with lset} {
    set m {{} {}}
    for {set i 0} {$i < $n} {incr i} {lset m 1 end+1 $i}
    llength [lindex $m 1]
}

idiom {pop from a row} {
    set m [list [lrepeat $n a]]
    for {set i 0} {$i < $n} {incr i} {lpop m 0 end}
}

idiom {search from a start} {
    set l [lrepeat $n a b]
    set at -1
    while {[set at [lsearch -start $at+1 $l b]] >= 0} {incr c}
    set c
}

idiom {search for integers} {
    set l [lmap i [lseq $n] {expr {$i * 3}}]
    foreach i [lseq 20] {incr c [lsearch -exact -integer $l [expr {$n * 2}]]; incr c [expr {-1 in $l}]}
    set c
}

idiom {search without case} {
    set l [lmap i [lseq $n] {string cat Name $i}]
    foreach i [lseq 10] {incr c [lsearch -nocase -exact $l name$n]; incr c [lsearch -stride 2 $l x]}
    set c
}

idiom {sort what is nearly sorted} {
    set l [lseq [expr {$n / 5}]]
    foreach i [lseq 50] {lappend l $i; set l [lsort -integer $l]}
    llength $l
}

idiom {sort pairs by real numbers} {
    for {set i 0} {$i < $n} {incr i} {lappend l k$i [expr {sin($i)}]}
    lindex [lsort -stride 2 -index 1 -real -decreasing $l] 0
}

idiom {sort wide words without case} {
    lindex [lsort -nocase -indices [lmap i [lseq $n] {string cat \u0416\u00e9 [expr {$i * 7919 % 1009}]}]] 0
}

idiom {sum with an operator} {
    set l [lseq $n]
    foreach i [lseq 10] {set s [tcl::mathop::+ {*}$l]; set m [tcl::mathfunc::max {*}$l]}
    list $s $m
}

idiom {recurse on the rest} {
    proc total {first args} {expr {$first + ([llength $args] ? [total {*}$args] : 0)}}
    foreach i [lseq [expr {$n / 100}]] {set s [total {*}[lseq 100]]}
    set s
}

idiom {leave a long loop early} {
    set l [lrepeat $n a]
    set d [concat {*}[lmap i [lseq $n] {list $i $i}]]
    for {set i 0} {$i < $n} {incr i} {foreach x $l break; dict for {k v} $d break}
}

idiom {change what is being walked} {
    for {set i 0} {$i < $n} {incr i} {dict set d $i $i; lappend l $i}
    dict for {k v} $d {dict unset d $k}
    foreach x $l {lset l $x 0}
}

idiom {count a growing dict as a list} {
    foreach i [lseq [expr {$n / 5}]] {dict set d $i x; llength $d}
}

idiom {dict keys by name} {
    for {set i 0} {$i < $n} {incr i} {dict set d k$i x; dict keys $d k$i; dict filter $d key k$i}
}

idiom {a cache that moves keys to the end} {
    for {set i 0} {$i < $n} {incr i} {dict set d $i x}
    for {set i 0} {$i < $n} {incr i} {dict unset d $i; dict set d $i y; dict for {k v} $d break}
    set k
}

idiom {options with defaults} {
    for {set i 0} {$i < $n} {incr i} {set o [dict merge {-a 1 -b 2 -c 3} [list -b $i]]; dict getdef $o -d 0}
    set o
}

idiom {a tree of dicts} {
    for {set i 0} {$i < $n} {incr i} {dict set t {*}[split [format %05d $i] {}] $i}
    string length $t
}

idiom {parse nested text} {
    set t [string repeat "{a {b c} {d {e f}}} " $n]
    foreach record $t {incr c [llength [lindex $record 2 1]]}
    set c
}

idiom {compare equal lists} {
    set a [lrepeat $n x]
    set b [lrepeat $n x]
    foreach i [lseq 100] {incr c [expr {$a eq $b}]}
    set c
}

idiom {array size while it fills} {
    foreach i [lseq [expr {$n / 5}]] {set a($i) x; array size a; array exists a}
}

idiom {array names by a prefix} {
    for {set i 0} {$i < $n} {incr i} {set a([expr {$i % 20}],$i) x}
    foreach i [lseq 20] {incr c [llength [array names a $i,*]]; array unset a $i,*}
    set c
}

idiom {take any element} {
    foreach i [lseq [expr {$n / 5}]] {set a($i) x}
    while {[set k [array nextelement a [set s [array startsearch a]]]] ne ""} {array donesearch a $s; unset a($k)}
}

idiom {reuse an array that was large} {
    for {set i 0} {$i < $n} {incr i} {set a($i) x}
    array unset a *
    foreach i [lseq 200] {set a(k) x; array names a}
}

idiom {a set of bits} {
    set b 0
    for {set i 0} {$i < $n} {incr i} {set b [expr {$b | 1 << $i}]; incr c [expr {$b >> $i & 1}]}
    set c
}

idiom {modular powers} {
    set m [expr {2**521 - 1}]
    set x 3
    for {set i 0} {$i < $n} {incr i} {set x [expr {$x * $x % $m}]}
    format %llx $x
}

idiom {digits of a big number} {
    set x [expr {7**$n}]
    foreach digit [split $x {}] {incr c $digit}
    list $c [expr {isqrt($x) % 1000}] [expr {[string reverse $x] % 1000}]
}
