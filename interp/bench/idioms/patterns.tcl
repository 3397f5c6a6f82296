# Patterns of every kind, on text that they fit badly.

idiom {a repeat of repeats, on a long text} {
    set s [string repeat "ab " [expr {$n/10}]]!
    regexp {^(\w+\s?)*$} $s
}

idiom {a repeat of repeats, on many lines} {
    for {set j 0} {$j<$n/10} {incr j} {regexp {^(\w+\s?)+$} "some words that are followed by $j!"}
}

idiom {several stars that fail} {
    for {set j 0} {$j<$n/10} {incr j} {regexp {(.*)a(.*)b(.*)c(.*)z$} "aaaaaaaaaabbbbbbbbbbcccccccccc zz$j" - a b c}
}

idiom {a repeat that fails from each start} {
    set s [string repeat a $n]
    regexp {a*b} $s
    regexp {(a|b)*c} $s
    regexp {\w+\s} $s
}

idiom {the tokens of JSON} {
    set s [string repeat {{"a": [1.5e3, true, "x\ny"]}, } [expr {$n/4}]]
    llength [regexp -all -inline {"(?:[^"\\]|\\.)*"|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null|[][{}:,]} $s]
}

idiom {the parts of a URL} {
    for {set i 0} {$i<$n} {incr i} {regexp {^(([^:/?#]+):)?(//([^/?#]*))?([^?#]*)(\?([^#]*))?(#(.*))?} http://h/p$i?q#f - a b c d e}
    set e
}

idiom {the lines of an INI file} {
    set s [string repeat "\[s\]\nkey = some value ; c\n" [expr {$n/4}]]
    llength [regexp -all -line -inline {^\s*(\w+)\s*=\s*(.*?)\s*(?:;.*)?$} $s]
}

idiom {wrap lines} {
    llength [regexp -all -inline {(.{1,60})(?:\s+|$)} [string repeat "some words " $n]]
}

idiom {commas in a number} {
    set s [string repeat 1 [expr {$n/10}]]
    while {[regsub {^([-+]?\d+)(\d\d\d)} $s {\1,\2} s]} {}
    string length $s
}

idiom {a glob without case} {
    set s [string repeat ab $n]
    for {set i 0} {$i<20} {incr i} {string match -nocase *BC* $s}
}

idiom {a glob on wide text} {
    set s [string repeat é $n]
    for {set j 0} {$j<20} {incr j} {string match *é?x* $s}
}

idiom {a set after a star} {
    set s [string repeat ab $n]
    for {set j 0} {$j<20} {incr j} {string match {*[0-9]*} $s}
}

idiom {an escape after a star} {
    set s [string repeat ab $n]
    for {set j 0} {$j<20} {incr j} {string match {*\**} $s}
}

idiom tcl::prefix {
    set t [lmap i [lseq 200] {string cat opt $i x}]
    for {set i 0} {$i<$n} {incr i} {tcl::prefix match $t opt150x}
}

idiom {trim wide characters} {
    set s [string repeat é $n]x
    for {set i 0} {$i<20} {incr i} {string trimleft $s éà}
}

idiom {change the case of wide text} {
    set s [string repeat éя中a $n]
    for {set j 0} {$j<5} {incr j} {string toupper $s}
}

idiom {classify wide text} {
    set s [string repeat é中 $n]
    for {set j 0} {$j<10} {incr j} {string is alpha $s}
}

idiom {map keys that start alike} {
    for {set i 0} {$i<100} {incr i} {lappend m @K$i@ $i}
    string length [string map $m [string repeat "@K99@ " $n]]
}

idiom {write Latin-1} {
    set f [open /dev/null w]
    fconfigure $f -encoding iso8859-1
    set s [string repeat éa $n]
    for {set j 0} {$j<10} {incr j} {puts $f $s}
    close $f
}

idiom {decode broken UTF-8} {
    string length [encoding convertfrom -profile replace utf-8 [string repeat a\xff $n]]
}

idiom uuencode {
    string length [binary decode uuencode [binary encode uuencode [string repeat abc\xff $n]]]
}

idiom {unknown methods} {
    oo::class create C {method unknown args {}}
    set o [C new]
    for {set i 0} {$i<$n} {incr i} {$o m$i}
}

idiom {a growing path} {
    set p a
    for {set i 0} {$i<$n/10} {incr i} {set p [file join $p b]}
    string length $p
}

idiom {a repeat of repeats, on wide lines} {
    for {set i 0} {$i<$n/10} {incr i} {regexp {^(\w+\s?)+$} "привет большой мир снова $i!"}
}

idiom {regsub with new plain patterns} {
    for {set i 0} {$i<$n/10} {incr i} {regsub -all "@v$i@" "a @v5@ b" x}
}
