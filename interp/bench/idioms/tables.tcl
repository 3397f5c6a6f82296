# Dicts and arrays.

idiom {dict set} {
    for {set i 0} {$i < $n} {incr i} {dict set d k$i $i}
    dict size $d
}

idiom {test a dict for empty} {
    for {set i 0} {$i < $n} {incr i} {dict set d $i 1; if {$d eq {}} break}
    dict size $d
}

idiom {dict replace} {
    set d {}
    for {set i 0} {$i < $n} {incr i} {set d [dict replace $d k$i $i]}
    dict size $d
}

idiom {dict merge unshared} {
    set d {}
    for {set i 0} {$i < $n} {incr i} {set d [dict merge $d[set d {}] [list k$i $i]]}
    dict size $d
}

idiom {dict remove unshared} {
    for {set i 0} {$i < $n} {incr i} {dict set d k$i $i}
    for {set i 0} {$i < $n} {incr i} {set d [dict remove $d[set d {}] k$i]}
    dict size $d
}

idiom {dict unset} {
    for {set i 0} {$i < $n} {incr i} {dict set d k$i $i}
    for {set i 0} {$i < $n} {incr i} {dict unset d k$i}
    dict size $d
}

idiom {nested dict set} {
    for {set i 0} {$i < $n} {incr i} {dict set d outer k$i $i}
    dict size [dict get $d outer]
}

idiom {dict lappend} {
    for {set i 0} {$i < $n} {incr i} {dict lappend d key $i}
    llength [dict get $d key]
}

idiom {dict append} {
    for {set i 0} {$i < $n} {incr i} {dict append d key $i}
    dict get $d key
}

idiom {dict incr} {
    for {set i 0} {$i < $n} {incr i} {dict incr d [expr {$i % 97}]}
    set d
}

idiom {dict with} {
    set d {items {} count 0}
    for {set i 0} {$i < $n} {incr i} {dict with d {lappend items $i; incr count}}
    dict get $d count
}

idiom {dict update} {
    set d {items {}}
    for {set i 0} {$i < $n} {incr i} {dict update d items l {lappend l $i}}
    llength [dict get $d items]
}

idiom {take the oldest key} {
    for {set i 0} {$i < $n} {incr i} {dict set d k$i $i}
    for {set i 0} {$i < $n} {incr i} {dict for {k v} $d break; dict unset d $k; dict set d new$i 1}
    set k
}

idiom {a dict in an array} {
    for {set i 0} {$i < $n} {incr i} {dict set a(d) k$i $i}
    dict size $a(d)
}

idiom {a dict through upvar} {
    proc put {v k} {upvar 1 $v d; dict set d $k 1}
    for {set i 0} {$i < $n} {incr i} {put d k$i}
    dict size $d
}

idiom {a dict built by lappend} {
    for {set i 0} {$i < $n} {incr i} {lappend d k$i $i}
    for {set i 0} {$i < $n} {incr i} {incr s [dict get $d k$i]}
    set s
}

idiom {dict map and filter} {
    for {set i 0} {$i < $n} {incr i} {dict set d k$i $i}
    dict filter [dict map {k v} $d {expr {$v * 2}}] value *4
}

idiom {lists as keys} {
    for {set i 0} {$i < $n} {incr i} {dict set d [list $i $i] 1}
    for {set i 0} {$i < $n} {incr i} {incr s [dict exists $d [list $i $i]]}
    set s
}

idiom {real numbers as keys} {
    for {set i 0} {$i < $n} {incr i} {dict set d [expr {$i / 8.0}] 1}
    dict size $d
}

idiom {array elements} {
    for {set i 0} {$i < $n} {incr i} {set a(k$i) $i}
    for {set i 0} {$i < $n} {incr i} {incr s $a(k$i)}
    set s
}

idiom {pairs as array keys} {
    for {set i 0} {$i < $n} {incr i} {set a([expr {$i / 50}],[expr {$i % 50}]) $i}
    array size a
}

idiom {unset elements} {
    for {set i 0} {$i < $n} {incr i} {set a($i) $i}
    for {set i 0} {$i < $n} {incr i} {unset a($i)}
    array size a
}

idiom {array unset by name} {
    for {set i 0} {$i < $n} {incr i} {set a($i) $i}
    for {set i 0} {$i < $n} {incr i} {array unset a $i}
    array size a
}

idiom {array names by name} {
    for {set i 0} {$i < $n} {incr i} {set a($i) $i}
    for {set i 0} {$i < $n} {incr i} {incr s [llength [array names a $i]]}
    set s
}

idiom {array get by name} {
    for {set i 0} {$i < $n} {incr i} {set a($i) $i}
    for {set i 0} {$i < $n} {incr i} {incr s [llength [array get a $i]]}
    set s
}

idiom {array set, a pair at a time} {
    for {set i 0} {$i < $n} {incr i} {array set a [list k$i $i]}
    array size a
}

idiom {copy an array} {
    for {set i 0} {$i < $n} {incr i} {set a($i) $i}
    array set b [array get a]
    array size b
}

idiom {array search} {
    for {set i 0} {$i < $n} {incr i} {set a($i) $i}
    set h [array startsearch a]
    while {[array anymore a $h]} {incr s [array nextelement a $h]}
    set s
}

idiom {array for} {
    for {set i 0} {$i < $n} {incr i} {set a($i) $i}
    array for {k v} a {incr s $v}
    set s
}

idiom {lappend to elements} {
    for {set i 0} {$i < $n} {incr i} {lappend a([expr {$i % 3}]) $i}
    llength $a(0)
}

idiom {info exists of elements} {
    for {set i 0} {$i < $n} {incr i} {if {![info exists seen($i)]} {set seen($i) 1}}
    array size seen
}

idiom {a traced array} {
    trace add variable a write {apply {args {}}}
    for {set i 0} {$i < $n} {incr i} {set a($i) $i}
    array size a
}
