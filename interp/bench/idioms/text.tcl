# Strings, in ASCII and beyond it.

idiom {append} {
    for {set i 0} {$i < $n} {incr i} {append s "item $i "}
    string length $s
}

idiom {append by substitution} {
    set s ""
    for {set i 0} {$i < $n} {incr i} {set s "${s}abc"}
    string length $s
}

idiom {prepend} {
    set s ""
    for {set i 0} {$i < $n} {incr i} {set s "abc$s"}
    string length $s
}

idiom {append and measure} {
    for {set i 0} {$i < $n} {incr i} {append s abc; string length $s}
}

idiom {append and measure wide text} {
    for {set i 0} {$i < $n} {incr i} {append s a\u20ac; string length $s}
}

idiom {append and look at the end} {
    for {set i 0} {$i < $n} {incr i} {append s a\u20ac; string index $s end}
}

idiom {append a list's text} {
    for {set i 0} {$i < $n} {incr i} {append s [list $i x] \n}
    string length $s
}

idiom {walk ASCII} {
    set s [string repeat ab $n]
    for {set i 0} {$i < $n} {incr i} {append r [string index $s $i]}
    set r
}

idiom {walk wide text} {
    set s [string repeat a\u20ac $n]
    for {set i 0} {$i < $n} {incr i} {append r [string index $s $i]}
    set r
}

idiom {walk wide text backwards} {
    set s [string repeat a\U1F600 $n]
    for {set i 0} {$i < $n} {incr i} {append r [string index $s end-$i]}
    set r
}

idiom {jump about in wide text} {
    set s [string repeat \u0416\u20ac $n]
    for {set i 0} {$i < $n} {incr i} {append r [string index $s [expr {$i * 7919 % $n}]]}
    set r
}

idiom {windows of wide text} {
    set s [string repeat a\u20ac $n]
    for {set i 0} {$i < $n} {incr i} {set r [string range $s $i $i+9]}
    set r
}

idiom {take the rest} {
    set s [string repeat a $n]
    while {$s ne ""} {set c [string index $s 0]; set s [string range $s 1 end]}
    set c
}

idiom {take the rest of wide text} {
    set s [string repeat a $n]\u00e9
    while {[string length $s]} {set c [string index $s 0]; set s [string range $s 1 end]}
    set c
}

idiom {drop the last of wide text} {
    set s [string repeat \u20ac $n]
    while {$s ne ""} {set s [string range $s 0 end-1]}
}

idiom {patch ASCII} {
    set s [string repeat a $n]
    for {set i 0} {$i < $n} {incr i} {set s [string replace $s $i $i b]}
    set s
}

idiom {patch wide text} {
    set s [string repeat \u20ac $n]
    for {set i 0} {$i < $n} {incr i} {set s [string replace $s $i $i \u0416]}
    set s
}

idiom {insert into wide text} {
    set s \u20ac
    for {set i 0} {$i < $n} {incr i} {set s [string insert $s [expr {$i / 2}] \u00e9]}
    set s
}

idiom {find each} {
    set s [string repeat {word, } $n]
    set at -1
    while {[set at [string first , $s $at+1]] >= 0} {incr c}
    set c
}

idiom {find each in wide text} {
    set s [string repeat "w\u20acrd, " $n]
    set at -1
    while {[set at [string first , $s $at+1]] >= 0} {incr c}
    set c
}

idiom {find each backwards} {
    set s [string repeat "w\u20acrd, " $n]
    set at end
    while {[set at [string last , $s $at]] >= 0} {incr c; incr at -1}
    set c
}

idiom {search in vain} {
    set s [string repeat abcdefgh $n]
    foreach i [lseq 20] {incr c [string first hgf $s]; incr c [string last hgf $s]}
    set c
}

idiom {test a prefix} {
    set s [string repeat a\u20ac $n]
    for {set i 0} {$i < $n} {incr i} {incr c [string equal -length 2 $s a\u20ac]; incr c [string match a* $s]}
    set c
}

idiom {test a suffix} {
    set s [string repeat ab $n]
    foreach i [lseq 50] {incr c [string match *ab $s]}
    set c
}

idiom {compare long texts} {
    set a [string repeat \u20ac $n]x
    set b [string repeat \u20ac $n]y
    foreach i [lseq 100] {incr c [string compare $a $b]}
    set c
}

idiom {compare without case} {
    string equal -nocase [string repeat Ab\u00c9 $n] [string repeat aB\u00e9 $n]
}

idiom {trim a long text} {
    set s [string repeat a $n]
    for {set i 0} {$i < $n} {incr i} {string trim $s}
}

idiom {change case} {
    string totitle [string toupper [string tolower [string repeat "Word \u00c9 " $n]]]
}

idiom {reverse} {
    string reverse [string repeat ab\u20ac $n]
}

idiom {string map} {
    string map {< &lt; > &gt; & &amp;} [string repeat {<a> & text } $n]
}

idiom {string map with many keys} {
    for {set i 0} {$i < $n} {incr i} {lappend m <$i> $i}
    string map $m [string repeat {<17> text } 20]
}

idiom {string is} {
    set s [string repeat 7 $n]
    foreach i [lseq 10] {incr c [string is digit $s]}
    set c
}

idiom {string is list} {
    for {set i 0} {$i < $n} {incr i} {lappend l $i; string is list $l}
}

idiom {split into characters} {
    llength [split [string repeat a\u00e9\u20ac $n] {}]
}

idiom {split into lines} {
    foreach line [split [string repeat "one two\n" $n] \n] {incr c [llength $line]}
    set c
}

idiom {format} {
    for {set i 0} {$i < $n} {incr i} {set s [format "%5d %-8s %.2f" $i name 1.5]}
    set s
}

idiom {scan} {
    for {set i 0} {$i < $n} {incr i} {scan "$i name 1.5" "%d %s %f" a b c}
    list $a $b $c
}

idiom {character codes} {
    for {set i 0} {$i < $n} {incr i} {scan [format %c [expr {$i + 200}]] %c c}
    set c
}

idiom {subst} {
    for {set i 0} {$i < $n} {incr i} {set s [subst {a $i [incr c]}]}
    set s
}

idiom {regexp on each line} {
    foreach line [lrepeat $n "key = value"] {regexp {^(\w+)\s*=\s*(.*)$} $line - k v}
    list $k $v
}

idiom {regexp -start} {
    set s [string repeat "ab 12 " $n]
    set at 0
    while {[regexp -start $at -indices {\d+} $s m]} {set at [expr {[lindex $m 1] + 1}]}
    set at
}

idiom {regexp -start in wide text} {
    set s [string repeat "\u20ac 12 " $n]
    set at 0
    while {[regexp -start $at -indices {\d+} $s m]} {set at [expr {[lindex $m 1] + 1}]}
    set at
}

idiom {regexp -all} {
    llength [regexp -all -inline {\w+} [string repeat "ab cd " $n]]
}

idiom {regexp with new patterns} {
    # No run has the patterns of an earlier one, which a cache would hold at the small size only.
    foreach i [lseq [expr {$n / 10}]] {incr c [regexp "^a$i\[0-9\]*(x[incr ::patterns])?\$" a12]}
    set c
}

idiom {regsub a word} {
    regsub -all cd [string repeat "ab cd " $n] x
}

idiom {regsub with groups} {
    regsub -all {(\w)(\w)} [string repeat "ab cd " $n] {\2\1}
}

idiom {switch -regexp} {
    for {set i 0} {$i < $n} {incr i} {switch -regexp -- $i {^1 {incr a} 5$ {incr b} default {incr c}}}
    list $a $b $c
}
