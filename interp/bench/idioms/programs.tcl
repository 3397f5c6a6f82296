# What frameworks do: look at themselves, make code, and tear things down.

idiom {info commands by a prefix} {
    foreach i [lseq 200] {proc p$i {} {}}
    foreach i [lseq [expr {$n / 20}]] {incr c [llength [info commands ::scratch::p1*]]}
    set c
}

idiom {info procs by name} {
    for {set i 0} {$i < $n} {incr i} {proc p$i {} {}; info procs p$i; info args p$i; info body p$i}
}

idiom {call while procedures are defined} {
    proc work {x} {if {$x > 1} {string length $x} else {llength $x}}
    for {set i 0} {$i < $n} {incr i} {proc p$i {} {}; work $i; rename p$i {}}
}

idiom {define a long procedure again} {
    set body [string repeat "incr x\n" 50]
    foreach i [lseq [expr {$n / 10}]] {proc p {x} $body; p 1}
}

idiom {a procedure with many locals} {
    for {set i 0} {$i < $n} {incr i} {append body "set v$i $i\n"}
    apply [list {} $body]
}

idiom {a long switch} {
    for {set i 0} {$i < $n / 5} {incr i} {lappend arms k$i [list incr c $i]}
    proc choose {key} "switch -- \$key [list $arms]"
    for {set i 0} {$i < $n / 5} {incr i} {set r [choose k$i]}
    set r
}

idiom {a switch with arms in a variable} {
    set arms {a {incr c} b* {incr c 2} default {incr c 3}}
    for {set i 0} {$i < $n} {incr i} {switch -glob -- b$i $arms}
    set c
}

idiom {a control structure of one's own} {
    proc repeat {count body} {
        while {[incr count -1] >= 0} {
            if {[catch {uplevel 1 $body} r o] == 1} {return -options $o $r}
        }
    }
    repeat $n {incr c; if {$c % 2} continue}
    set c
}

idiom {a template} {
    set t [string repeat {<li>$i [incr c]</li>} 20]
    foreach i [lseq [expr {$n / 10}]] {set s [subst $t]}
    set s
}

idiom {regsub and subst} {
    subst [regsub -all {%(..)} [string repeat a%20b $n] {[format %c 0x\1]}]
}

idiom {regsub -command} {
    regsub -all -command {\d+} [string repeat "ab 12 " $n] {apply {x {incr x}}}
}

idiom {regexp -nocase on wide lines} {
    foreach line [lrepeat $n "Cl\u00e9 = valeur"] {incr c [regexp -nocase {\m(cl\w)\M.*?(\w+)$} $line - k v]}
    list $c $k $v
}

idiom {regexp with choices and groups} {
    foreach line [lrepeat $n "GET /a/b.html?x=1"] {regexp {^(GET|POST|PUT) +(([^?]*)(\?.*)?)$} $line - m u p q}
    list $m $u $p $q
}

idiom {regexp with a lazy group} {
    llength [regexp -all -inline {<(\w+)>(.*?)</\w+>} [string repeat "<b>text</b> " $n]]
}

idiom {regexp with a back-reference} {
    foreach line [lrepeat [expr {$n / 5}] "it is the the end"] {incr c [regexp {\m(\w+) \1\M} $line]}
    set c
}

idiom {regexp -line} {
    regexp -all -line {^\s*#.*$} [string repeat "code\n  # note\n" $n]
}

idiom {regexp that fails on a long text} {
    set s [string repeat "ab cd " $n]
    list [regexp {(\w+)@(\w+)\.com} $s] [regexp {.*foo.*} $s] [regexp {\s+$x} $s] [regexp {(a|b|c|d| )*e} $s]
}

idiom {regexp with many words} {
    set pattern [join [lmap i [lseq 100] {string cat word $i x}] |]
    regexp -all $pattern [string repeat "word17x and " [expr {$n / 5}]]
}

idiom {unknown commands} {
    proc fallback {args} {llength $args}
    namespace unknown ::scratch::fallback
    for {set i 0} {$i < $n} {incr i} {absent$i a}
}

idiom {namespace code and inscope} {
    proc p {x} {return $x}
    for {set i 0} {$i < $n} {incr i} {{*}[namespace code p] $i; namespace eval ::scratch [list p $i]}
}

idiom {namespace path} {
    namespace path {::tcl::mathop ::tcl::mathfunc}
    for {set i 0} {$i < $n} {incr i} {set s [+ [* $i 2] [abs -1]]}
    set s
}

idiom {grow an ensemble} {
    namespace eval e {namespace export *; namespace ensemble create}
    foreach i [lseq [expr {$n / 20}]] {proc e::p$i {} {}; e p$i}
}

idiom {import all} {
    namespace eval from {namespace export *}
    for {set i 0} {$i < $n} {incr i} {proc from::p$i {} {}}
    namespace import from::*
    namespace forget from::*
}

idiom {import into many} {
    namespace eval from {namespace export *; proc p {} {}}
    foreach i [lseq [expr {$n / 5}]] {namespace eval to$i {namespace import ::scratch::from::p}}
}

idiom {objects with variables} {
    oo::class create C {variable a b; constructor {x} {set a $x; set b 0}; method m {} {my N}; method N {} {incr b $a}}
    foreach i [lseq [expr {$n / 5}]] {set o [C new $i]; set r [$o m]; $o destroy}
    set r
}

idiom {a method for each object} {
    oo::class create C {method m {} {return 1}}
    foreach i [lseq [expr {$n / 5}]] {oo::objdefine [set o [C new]] method own {} {my m}; $o own}
}

idiom {mixins, filters and forwards} {
    oo::class create M {method f {args} {next {*}$args}; filter f}
    oo::class create C {forward size string length}
    foreach i [lseq [expr {$n / 5}]] {oo::objdefine [set o [C new]] mixin ::scratch::M; set r [$o size $i]}
    set r
}

idiom {many classes} {
    oo::class create B {method m {} {return 1}}
    foreach i [lseq [expr {$n / 10}]] {[[oo::class create C$i {superclass ::scratch::B}] new] m}
}

idiom {ask about objects} {
    oo::class create C {method m {} {}}
    set o [C new]
    for {set i 0} {$i < $n} {incr i} {info object isa typeof $o C; info object class $o; info object methods $o -all}
}

idiom {properties} {
    oo::configurable create C {property size}
    set o [C new]
    for {set i 0} {$i < $n} {incr i} {$o configure -size $i; set r [$o configure -size]}
    set r
}

idiom {copy objects} {
    oo::class create C {constructor {} {variable a 1}}
    set o [C new]
    foreach i [lseq [expr {$n / 10}]] {oo::copy $o}
}

idiom {child interpreters} {
    foreach i [lseq [expr {$n / 500}]] {interp delete [interp create -safe]}
}

idiom {yieldto} {
    coroutine g apply {{} {while 1 {yieldto string cat x}}}
    for {set i 0} {$i < $n} {incr i} {g $i}
}

idiom {yield from deep calls} {
    proc down {depth} {if {$depth} {down [incr depth -1]} else {while 1 yield}}
    coroutine g down 200
    for {set i 0} {$i < $n} {incr i} g
}

idiom {an error from deep calls} {
    proc down {depth} {if {$depth} {down [incr depth -1]} else {error deep}}
    foreach i [lseq [expr {$n / 100}]] {catch {down 100} r o; string length [dict get $o -errorinfo]}
}

idiom {rethrow with the options} {
    proc fail {} {try {throw {A B} no} on error {r o} {return -options $o $r}}
    for {set i 0} {$i < $n} {incr i} {catch fail; set s $::errorCode; string length $::errorInfo}
    set s
}

idiom {provide and require packages} {
    foreach i [lseq [expr {$n / 5}]] {package provide idiom$i 1.$i; package require idiom$i 1}
    foreach i [lseq [expr {$n / 5}]] {package forget idiom$i}
}

idiom {read the environment} {
    set ::env(IDIOM) 1
    foreach i [lseq [expr {$n / 5}]] {incr c $::env(IDIOM); info exists ::env(ABSENT)}
    set c
}

idiom {an object asks about itself} {
    oo::class create Node {
        method ask {n} {
            for {set i 0} {$i < $n} {incr i} {set class [info object class [self]]; info object isa object [self]}
            namespace tail $class
        }
    }
    [Node new] ask $n
}
