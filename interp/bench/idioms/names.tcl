# Procedures, namespaces, objects and other machinery.

idiom {define procedures} {
    for {set i 0} {$i < $n} {incr i} {proc p$i {} {return 1}; p$i}
}

idiom {redefine a procedure} {
    for {set i 0} {$i < $n} {incr i} {proc p {} "return $i"; p}
}

idiom {rename} {
    proc p0 {} {}
    for {set i 0} {$i < $n} {incr i} {rename p$i p[expr {$i + 1}]}
}

idiom {import name by name} {
    namespace eval q {namespace export *}
    for {set i 0} {$i < $n} {incr i} {proc q::p$i {} {}; namespace import q::p$i}
}

idiom {export name by name} {
    foreach i [lseq [expr {$n / 10}]] {proc p$i {} {}; namespace export p$i}
}

idiom {ask for a command} {
    for {set i 0} {$i < $n} {incr i} {proc p$i {} {}; incr c [llength [info commands p$i]]}
    set c
}

idiom {namespace which} {
    for {set i 0} {$i < $n} {incr i} {proc p$i {} {}; namespace which p$i}
}

idiom {make namespaces} {
    for {set i 0} {$i < $n} {incr i} {namespace eval n$i {variable v 1}}
}

idiom {delete namespaces} {
    for {set i 0} {$i < $n} {incr i} {namespace eval n$i {proc p {} {}}}
    for {set i 0} {$i < $n} {incr i} {namespace delete n$i}
}

idiom {shadow a built-in in each namespace} {
    foreach i [lseq [expr {$n / 10}]] {namespace eval n$i {proc list args {set args}; proc p {} {foreach x {1 2} {list $x}}; p}}
}

idiom {ask for a child} {
    foreach i [lseq [expr {$n / 10}]] {namespace eval n$i {}; namespace exists n$i; namespace children [namespace current] n$i}
}

idiom {namespace variables} {
    for {set i 0} {$i < $n} {incr i} {variable v$i $i}
}

idiom {locals by name} {
    for {set i 0} {$i < $n} {incr i} {set v$i $i}
    for {set i 0} {$i < $n} {incr i} {incr s [set v$i]}
    set s
}

idiom {qualified names} {
    for {set i 0} {$i < $n} {incr i} {set ::scratch::v$i $i; unset ::scratch::v$i}
}

idiom {ask for a variable} {
    for {set i 0} {$i < $n} {incr i} {set ::scratch::v$i 1; info vars ::scratch::v$i}
}

idiom {upvar to a state array} {
    proc step token {upvar #0 $token state; incr state(count)}
    for {set i 0} {$i < $n} {incr i} {step ::scratch::s$i}
}

idiom {an ensemble} {
    namespace eval e {proc go x {set x}; namespace export go; namespace ensemble create}
    for {set i 0} {$i < $n} {incr i} {e go $i}
}

idiom {an ensemble for each object} {
    foreach i [lseq [expr {$n / 5}]] {namespace ensemble create -command e$i -map {go ::list}; e$i go}
}

idiom {aliases} {
    for {set i 0} {$i < $n} {incr i} {interp alias {} ::scratch::a$i {} list $i; a$i}
}

idiom {eval a list} {
    for {set i 0} {$i < $n} {incr i} {eval [list set x $i]}
    set x
}

idiom {eval new text} {
    for {set i 0} {$i < $n} {incr i} {eval "set x $i"}
    set x
}

idiom {eval with arguments} {
    proc p args {llength $args}
    set c {p a}
    for {set i 0} {$i < $n} {incr i} {eval $c [list $i]}
}

idiom {a long script} {
    eval [string repeat "incr x\n" $n]
}

idiom {a long expression} {
    expr [string repeat 1+ [expr {$n / 5}]]1
}

idiom {uplevel} {
    proc do script {uplevel 1 $script}
    for {set i 0} {$i < $n} {incr i} {do {incr x}}
    set x
}

idiom {closures} {
    for {set i 0} {$i < $n} {incr i} {set f [list apply {{a b} {expr {$a + $b}}} $i]; incr s [{*}$f 1]}
    set s
}

idiom {pass many arguments} {
    proc p args {llength $args}
    set l [lrepeat $n x]
    foreach i [lseq 20] {p {*}$l}
}

idiom {tail calls} {
    proc down n {if {$n == 0} {return done}; tailcall down [incr n -1]}
    down $n
}

idiom {a generator} {
    coroutine next apply {{} {while 1 {yield [incr i]}}}
    for {set i 0} {$i < $n} {incr i} {next}
}

idiom {many coroutines} {
    for {set i 0} {$i < $n} {incr i} {coroutine c$i apply {{} {yield; yield}}}
    for {set i 0} {$i < $n} {incr i} {c$i}
}

idiom {catch errors} {
    for {set i 0} {$i < $n} {incr i} {catch {error $i} m o}
    set m
}

idiom {try and trap} {
    for {set i 0} {$i < $n} {incr i} {try {throw {A B} $i} trap A m {} finally {incr c}}
    set c
}

idiom {an error beside a long list} {
    proc p l {error no}
    set l [lrepeat $n x]
    foreach i [lseq 200] {catch {p $l}}
}

idiom {info level and info frame} {
    proc p {} {list [info level 0] [dict get [info frame 0] type]}
    foreach i [lseq [expr {$n / 5}]] {p}
}

idiom {add and remove traces} {
    for {set i 0} {$i < $n} {incr i} {trace add variable v write list; trace remove variable v write list}
}

idiom {trace many variables} {
    for {set i 0} {$i < $n} {incr i} {trace add variable v$i unset list}
}

idiom {execution traces} {
    proc p {} {}
    for {set i 0} {$i < $n} {incr i} {trace add execution p enter list; p; trace remove execution p enter list}
}

idiom {make objects} {
    oo::class create C {variable x; constructor v {set x $v}}
    for {set i 0} {$i < $n} {incr i} {C new $i}
}

idiom {destroy objects, oldest first} {
    oo::class create C
    foreach o [lmap i [lseq $n] {C new}] {$o destroy}
}

idiom {call methods} {
    oo::class create C {variable x; method add v {incr x $v}}
    C create o
    for {set i 0} {$i < $n} {incr i} {o add $i}
    o add 0
}

idiom {an object's list} {
    oo::class create C {variable l; method push v {lappend l $v; return}}
    C create o
    for {set i 0} {$i < $n} {incr i} {o push $i}
}

idiom {next} {
    oo::class create A {method m {} {return 1}}
    oo::class create B {superclass A; method m {} next}
    B create o
    for {set i 0} {$i < $n} {incr i} {o m}
}

idiom {define methods} {
    oo::class create C
    C create o
    foreach i [lseq [expr {$n / 5}]] {oo::define C method m$i {} {}; o m$i}
}

idiom {a chain of classes} {
    oo::class create c0
    foreach i [lseq [expr {$n / 25}]] {oo::class create c[expr {$i + 1}] [list superclass ::scratch::c$i]}
}

idiom {call into a child} {
    set c [interp create]
    for {set i 0} {$i < $n} {incr i} {$c eval {incr x}}
    interp delete $c
}
