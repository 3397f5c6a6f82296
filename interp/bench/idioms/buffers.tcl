# Long values that are changed a little at a time, as parsers, protocols and editors change them.

idiom {wrap in brackets} {
    set s x
    for {set i 0} {$i < $n} {incr i} {set s "($s)"}
    string length $s
}

idiom {append several parts by substitution} {
    set s ""
    for {set i 0} {$i < $n} {incr i} {set s "$s, $i"}
    string length $s
}

idiom {prepend with string cat} {
    set s ""
    for {set i 0} {$i < $n} {incr i} {set s [string cat $i , $s]}
    string length $s
}

idiom {prepend wide text and measure} {
    set s ""
    for {set i 0} {$i < $n} {incr i} {set s \u20ac$s; string length $s}
}

idiom {prepend bytes} {
    set s ""
    for {set i 0} {$i < $n} {incr i} {set s [binary format c 200]$s}
    binary encode hex $s
}

idiom {prepend to an element} {
    set a(s) ""
    for {set i 0} {$i < $n} {incr i} {set a(s) "abc$a(s)"}
    string length $a(s)
}

idiom {a buffer of lines} {
    for {set i 0} {$i < $n} {incr i} {append s "line $i\n"}
    while {[set at [string first \n $s]] >= 0} {incr c; set s [string range $s $at+1 end]}
    set c
}

idiom {a buffer of wide lines in an element} {
    for {set i 0} {$i < $n} {incr i} {append a(s) "\u20ac $i\n"}
    while {[set at [string first \n $a(s)]] >= 0} {incr c; set a(s) [string range $a(s) $at+1 end]}
    set c
}

idiom {a buffer that fills and drains} {
    set s [string repeat abcd $n]
    for {set i 0} {$i < $n} {incr i} {append s wxyz; set s [string range $s 4 end]}
    set s
}

idiom {a buffer of packets} {
    set s [string repeat [binary format Sa6 6 \xff\xfe] $n]
    while {[binary scan $s S length]} {incr c; set s [string range $s $length+2 end]}
    set c
}

idiom {drop the first by string replace} {
    set s [string repeat a\u00e9 $n]
    while {$s ne ""} {set s [string replace $s 0 1]}
}

idiom {trim word by word} {
    set s [string repeat "ab " $n]
    while {$s ne ""} {set s [string trimleft [string range $s 2 end]]}
}

idiom {tokens by regexp and the rest} {
    set s [string repeat "ab " [expr {$n / 5}]]
    while {[regexp {^(\w+) (.*)$} $s - word s]} {incr c}
    set c
}

idiom {tokens by regexp and a range} {
    set s [string repeat "a\u00e9 " [expr {$n / 5}]]
    while {[regexp {^\w+ } $s word]} {incr c; set s [string range $s [string length $word] end]}
    set c
}

idiom {tokens by an anchor at the start} {
    set s [string repeat "a\u00e9 " $n]
    for {set at 0} {[regexp -start $at {\A\w+ } $s word]} {incr at [string length $word]} {incr c}
    set c
}

idiom {tokens by scan} {
    set s [string repeat "12 " [expr {$n / 5}]]
    while {[scan $s %d%n x used] == 2} {incr c; set s [string range $s $used end]}
    set c
}

idiom {regsub one at a time} {
    set s [string repeat "ab " [expr {$n / 5}]]
    while {[regsub ab $s x s]} {incr c}
    set c
}

idiom {append and test the end} {
    for {set i 0} {$i < $n} {incr i} {append s "w\u00e9 "; incr c [string equal [string range $s end-1 end] " "]}
    set c
}

idiom {append and search from the last place} {
    for {set i 0; set at 0} {$i < $n} {incr i} {append s "w\u20ac;"; set at [string first {;} $s $at+1]}
    set at
}

idiom {append to a copy} {
    set s [string repeat a $n]
    foreach i [lseq 200] {set t $s; append t x; append t y}
    string length $t
}

idiom {append text to bytes} {
    set s [binary format c 200]
    for {set i 0} {$i < $n} {incr i} {append s \xff[format %c 233]; string length $s}
}

idiom {patch bytes with binary format} {
    set s [binary format x$n]
    foreach i [lseq [expr {$n / 5}]] {set s [binary format a*@${i}c $s 200]}
    binary encode hex $s
}

idiom {bytes as keys} {
    for {set i 0} {$i < $n} {incr i} {set a([binary format I [expr {-$i}]]) $i}
    array size a
}

idiom {match bytes} {
    set s [binary format c* [lrepeat $n 200]]
    for {set i 0} {$i < $n} {incr i} {incr c [string match \xc8* $s]}
    set c
}

idiom {map bytes} {
    binary encode hex [string map [list \xff \xff\xff] [binary format c* [lrepeat $n 255 1 2]]]
}

idiom {split bytes} {
    foreach byte [split [binary format c* [lrepeat $n 200 7]] {}] {incr c [scan $byte %c]}
    set c
}

idiom {test whether text is a number} {
    set s [string repeat "word " $n]
    for {set i 0} {$i < $n} {incr i} {incr c [string is integer -strict $s]; incr c [expr {$s == 0}]}
    set c
}

idiom {compare a growing text with a number} {
    for {set i 0} {$i < $n} {incr i} {append s "ab "; incr c [expr {$s == 0}]}
    set c
}

idiom {gather a complete command} {
    set s "list \{"
    foreach i [lseq [expr {$n / 5}]] {append s "word\n"; incr c [info complete $s]}
    set c
}

idiom {words by their ends} {
    set s [string repeat "w\u00e9rd " $n]
    for {set at 0} {$at < 5 * $n} {set at [expr {[string wordend $s $at] + 1}]} {incr c}
    set c
}

idiom {capitalise word by word} {
    set s [string repeat "ab " [expr {$n / 5}]]
    foreach i [lseq [expr {$n / 5}]] {set s [string toupper $s [expr {3 * $i}]]}
    set s
}

idiom {append by format} {
    set s ""
    for {set i 0} {$i < $n} {incr i} {set s [format %s%d $s $i]}
    string length $s
}

idiom {append by join} {
    set s ""
    for {set i 0} {$i < $n} {incr i} {set s [join [list $s $i] ,]}
    string length $s
}

idiom {append by concat of text} {
    set s ""
    foreach i [lseq [expr {$n / 5}]] {set s [concat $s "a $i"]}
    llength $s
}

idiom {pad to a width} {
    for {set i 0} {$i < $n} {incr i} {set s [format %-*s| 40 \u00e9$i][string repeat - [expr {$i % 40}]]}
    set s
}

idiom {a long key} {
    set k [string repeat a 200]
    for {set i 0} {$i < $n} {incr i} {dict incr d $k; incr a($k)}
    dict get $d $k
}
