# Lists as stacks, queues, tables and sets.

idiom {lappend} {
    for {set i 0} {$i < $n} {incr i} {lappend l $i}
    llength $l
}

idiom {test for empty with eq} {
    for {set i 0} {$i < $n} {incr i} {lappend l $i; if {$l eq ""} break}
    llength $l
}

idiom {test for empty with ==} {
    for {set i 0} {$i < $n} {incr i} {lappend l $i; if {$l == {}} break}
    llength $l
}

idiom {test for empty with string compare} {
    for {set i 0} {$i < $n} {incr i} {lappend l $i; if {![string compare $l ""]} break}
    llength $l
}

idiom {test for a marker} {
    for {set i 0} {$i < $n} {incr i} {lappend l $i; if {$l eq "none"} break}
    llength $l
}

idiom {switch on a list} {
    for {set i 0} {$i < $n} {incr i} {lappend l $i; switch -- $l {{} break}}
    llength $l
}

idiom {drain with lassign} {
    set l [lrepeat $n abc]
    while {$l ne {}} {set l [lassign $l x]}
    set x
}

idiom {drain with lrange} {
    set l [lrepeat $n abc]
    while {[llength $l]} {set x [lindex $l 0]; set l [lrange $l 1 end]}
    set x
}

idiom {drain with lreplace} {
    set l [lrepeat $n abc]
    while {[llength $l]} {set l [lreplace $l 0 0]}
}

idiom {pop with lreplace} {
    set l [lrepeat $n abc]
    while {[llength $l]} {set l [lreplace $l end end]}
}

idiom {pop with lpop} {
    set l [lrepeat $n abc]
    while {[llength $l]} {lpop l}
}

idiom {shift with lpop} {
    set l [lrepeat $n abc]
    while {[llength $l]} {lpop l 0}
}

idiom {prepend} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {set l [linsert $l 0 $i]}
    lindex $l 0
}

idiom {prepend unshared} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {set l [linsert $l[set l {}] 0 $i]}
    lindex $l 0
}

idiom {prepend through a procedure} {
    proc push {l x} {linsert $l 0 $x}
    set l {}
    for {set i 0} {$i < $n} {incr i} {set l [push $l [list $i x]]}
    lindex $l 0
}

idiom {prepend with ledit} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {ledit l -1 -1 $i}
    lindex $l 0
}

idiom {append with linsert} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {set l [linsert $l end $i]}
    lindex $l end
}

idiom {append with concat} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {set l [concat $l [list $i]]}
    llength $l
}

idiom {append with expansion} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {set l [list {*}$l $i]}
    llength $l
}

idiom {insert in the middle} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {set l [linsert $l [expr {$i / 2}] $i]}
    lindex $l 7
}

idiom {replace unshared} {
    set l [lrepeat $n 0]
    for {set i 0} {$i < $n} {incr i} {set l [lreplace $l[set l {}] $i $i x]}
    lindex $l end
}

idiom {replace after unset} {
    set l [lrepeat $n 0]
    for {set i 0} {$i < $n} {incr i} {set l [lreplace $l[unset l] $i $i x]}
    lindex $l end
}

idiom {replace through K} {
    proc K {a b} {set a}
    set l [lrepeat $n 0]
    for {set i 0} {$i < $n} {incr i} {set l [lreplace [K $l [set l {}]] $i $i x]}
    lindex $l end
}

idiom {lset} {
    set l [lrepeat $n 0]
    for {set i 0} {$i < $n} {incr i} {lset l $i $i}
    lindex $l end
}

idiom {lset in rows} {
    set l [lrepeat $n {0 0 0}]
    for {set i 0} {$i < $n} {incr i} {lset l $i 1 $i}
    lindex $l end
}

idiom {lset past the end} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {lset l end+1 $i}
    llength $l
}

idiom {a queue} {
    set q [lrepeat $n 0]
    for {set i 0} {$i < $n} {incr i} {lappend q $i; set q [lrange $q 1 end]}
    lindex $q 0
}

idiom {a queue that keeps its past} {
    set q [lrepeat $n 0]
    for {set i 0} {$i < $n} {incr i} {set old $q; set q [lrange $q 1 end]}
    llength $old
}

idiom {a stack through upvar} {
    proc pop v {upvar 1 $v s; set top [lindex $s end]; set s [lrange $s 0 end-1]; set top}
    set s [lrepeat $n 0]
    for {set i 0} {$i < $n} {incr i} {lappend s $i $i; pop s}
    llength $s
}

idiom {a stack in an array} {
    set a(s) [lrepeat $n 0]
    for {set i 0} {$i < $n} {incr i} {lappend a(s) $i; set a(s) [lreplace $a(s) end end]}
    llength $a(s)
}

idiom {a linked list} {
    set l {}
    for {set i 0} {$i < $n} {incr i} {set l [list $i $l]}
    while {$l ne ""} {lassign $l x l}
    set x
}

idiom {index from the end} {
    set l [lrepeat $n 1]
    for {set i 0} {$i < $n} {incr i} {incr s [lindex $l end-$i]}
    set s
}

idiom {index with arithmetic} {
    set l [lrepeat $n 1]
    for {set i 0} {$i < $n} {incr i} {append s [lindex $l $i+1]}
    set s
}

idiom {walk a sequence} {
    set l [lseq $n]
    for {set i 0} {$i < $n} {incr i} {incr s [lindex $l $i]}
    set s
}

idiom {membership} {
    set l [lmap i [lseq $n] {string cat k $i}]
    foreach i [lseq 20] {incr s [expr {"k$n" in $l}]}
    set s
}

idiom {lsearch -exact} {
    set l [lmap i [lseq $n] {string cat k $i}]
    foreach i [lseq 20] {incr s [lsearch -exact $l none]}
    set s
}

idiom {lsearch -sorted} {
    set l [lsort [lseq $n]]
    for {set i 0} {$i < $n} {incr i} {incr s [lsearch -sorted $l $i]}
    set s
}

idiom {lsearch -all -glob} {
    set l [lmap i [lseq $n] {string cat k $i}]
    foreach i [lseq 10] {lappend s [llength [lsearch -all -inline $l *$i*]]}
    set s
}

idiom {lsearch -regexp} {
    set l [lmap i [lseq $n] {string cat k $i}]
    lsearch -all -regexp $l {7\d$}
}

idiom {lsearch -index} {
    set l [lmap i [lseq $n] {list k$i $i}]
    foreach i [lseq 10] {incr s [lsearch -index 1 $l none]}
    set s
}

idiom {sort words} {
    lsort [lmap i [lseq $n] {string cat w [expr {$i * 7919 % 10007}]}]
}

idiom {sort as in a dictionary} {
    lsort -dictionary [lmap i [lseq $n] {string cat w [expr {$i * 7919 % 10007}]}]
}

idiom {sort by a command} {
    lsort -command {apply {{a b} {expr {$a - $b}}}} [lmap i [lseq $n] {expr {$i * 7919 % 10007}}]
}

idiom {sort records} {
    lsort -index 1 -integer -decreasing [lmap i [lseq $n] {list $i [expr {$i * 7919 % 101}]}]
}

idiom {sort out duplicates} {
    lsort -unique -nocase [lmap i [lseq $n] {string cat Key [expr {$i % 100}]}]
}

idiom {length and text in turn} {
    set l [lrepeat $n ab]
    foreach i [lseq 20] {incr s [string length $l]; incr s [llength $l]}
    set s
}

idiom {list and dict in turn} {
    set l [lseq [expr {2 * $n}]]
    foreach i [lseq 10] {incr s [dict size $l]; incr s [llength $l]}
    set s
}

idiom {split and join} {
    join [split [string repeat a,bc, $n] ,] ";"
}

idiom {flatten} {
    concat {*}[lrepeat $n {a b}]
}

idiom {foreach over two lists} {
    foreach a [lrepeat $n 1] {b c} [lrepeat $n 2 3] {incr s [expr {$a + $b + $c}]}
    set s
}
