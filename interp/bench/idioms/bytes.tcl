# Binary data, encodings and numbers.

idiom {append bytes} {
    for {set i 0} {$i < $n} {incr i} {append s [binary format c $i]}
    string length $s
}

idiom {append and scan} {
    for {set i 0} {$i < $n} {incr i} {append s [binary format c 200]; binary scan $s @${i}c x}
    set x
}

idiom {append records} {
    for {set i 0} {$i < $n} {incr i} {append s [binary format Ia4 [expr {-$i}] name]; string length $s}
    binary encode hex $s
}

idiom {join bytes by substitution} {
    set s ""
    set p [binary format c* {200 201 202}]
    for {set i 0} {$i < $n} {incr i} {set s $s$p; binary scan $s c x}
    set x
}

idiom {walk bytes} {
    set s [binary format c* [lrepeat $n 200]]
    for {set i 0} {$i < $n} {incr i} {incr c [scan [string index $s $i] %c]}
    set c
}

idiom {scan at offsets} {
    set s [binary format I* [lrepeat $n -2]]
    for {set i 0} {$i < $n} {incr i} {binary scan $s @[expr {4 * $i}]I x}
    set x
}

idiom {consume bytes} {
    set s [binary format S* [lrepeat $n -2]]
    while {[binary scan $s Sa* x s] == 2} {incr c}
    set c
}

idiom {consume bytes by range} {
    set s [binary format c* [lrepeat $n 200]]
    while {$s ne ""} {binary scan $s c x; set s [string range $s 1 end]}
    set x
}

idiom {patch bytes} {
    set s [binary format c* [lrepeat $n 200]]
    set b [binary format c 129]
    for {set i 0} {$i < $n} {incr i} {set s [string replace $s $i $i $b]}
    binary encode hex $s
}

idiom {compare bytes} {
    foreach i [lseq 50] {incr c [expr {[binary format x${n}c 200] eq [binary format x${n}c 201]}]}
    set c
}

idiom {search bytes} {
    set s [binary format c* [lrepeat $n 200 10]]
    set at -1
    while {[set at [string first \n $s $at+1]] >= 0} {incr c}
    set c
}

idiom {repeat and reverse bytes} {
    binary encode hex [string reverse [string repeat [binary format c* {200 1}] $n]]
}

idiom {bytes to numbers and back} {
    binary scan [string repeat \xc8\x01 $n] cu* l
    binary encode hex [binary format c* $l]
}

idiom {base64} {
    binary decode base64 [binary encode base64 [string repeat \xc8abc $n]]
}

idiom {bits} {
    binary scan [string repeat \xc8 $n] B* bits
    binary format B* $bits
}

idiom {UTF-8 there and back} {
    encoding convertfrom utf-8 [encoding convertto utf-8 [string repeat a\u20ac $n]]
}

idiom {UTF-16 there and back} {
    encoding convertfrom utf-16le [encoding convertto utf-16le [string repeat a\u20ac $n]]
}

idiom {many short conversions} {
    for {set i 0} {$i < $n} {incr i} {set s [encoding convertto utf-8 \u00e9$i]}
    set s
}

idiom {a 32-bit hash} {
    set h 5381
    for {set i 0} {$i < $n} {incr i} {set h [expr {($h * 33 ^ $i) & 0xffffffff}]}
    set h
}

idiom {a 64-bit hash} {
    set h 1
    for {set i 0} {$i < $n} {incr i} {set h [expr {(($h ^ $i) * 1099511628211) & 0xffffffffffffffff}]}
    set h
}

idiom {wide arithmetic} {
    set h 1
    for {set i 0} {$i < $n} {incr i} {set h [expr {wide($h * 6364136223846793005 + $i)}]}
    set h
}

idiom {factorial} {
    set f 1
    for {set i 0} {$i < $n} {incr i} {set f [expr {$f * ($i + 1)}]}
    expr {$f % 1000003}
}

idiom {big Fibonacci numbers} {
    set a 0
    set b 1
    for {set i 0} {$i < $n} {incr i} {lassign [list $b [expr {$a + $b}]] a b}
    string length $a
}

idiom {numbers from text} {
    foreach x [split [string repeat "1.5 0x10 " $n]] {if {$x ne ""} {set s [expr {$x * 2}]}}
    set s
}

idiom {reals to text} {
    for {set i 0} {$i < $n} {incr i} {set s "[expr {$i / 7.0}] "}
    set s
}

idiom {math functions} {
    for {set i 0} {$i < $n} {incr i} {set s [expr {round(sqrt($i) + sin($i) + max($i, 3))}]}
    set s
}

idiom {unbraced expr} {
    for {set i 0} {$i < $n} {incr i} {set s [expr $i + 1]}
    set s
}
