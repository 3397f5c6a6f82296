// Scripts that would run for ever, or fill any memory, each in its own way. limits_test.cpp checks that the
// limits end them, and bench/runaways.cpp measures how soon.
#pragma once

#include <string_view>

namespace feather {

struct Runaway {
    std::string_view kind;
    std::string_view script;
};

// clang-format off
inline constexpr Runaway kRunaways[] = {
    {"an empty loop", "while 1 {}"},
    {"a loop that catches", "while 1 {catch {while 1 {}}}"},
    {"a loop in finally", "try {while 1 {}} finally {while 1 {}}"},
    {"tail calls", "proc spin {} {tailcall spin}; spin"},
    {"branching recursion", "proc f n {if {$n} {f [incr n -1]; f $n}}; f 200"},
    {"coroutine switches", "coroutine c while 1 yield; while 1 c"},
    {"an endless sequence", "foreach i [lseq 1000000000000000] {}"},
    {"a sort command", "lsort -command {apply {args {while 1 {}}}} {a b}"},
    {"an unset trace", "trace add variable v unset {apply {args {while 1 {}}}}; while 1 {set v 1; unset v}"},
    {"a destructor", "oo::class create C {destructor {while 1 {}}}; while 1 {[C new] destroy}"},
    {"a child", "[interp create] eval {[interp create -safe] eval {while 1 {}}}"},
    {"a limit's handler", "interp create c; c limit commands -value 1 -command {while 1 {}}; while 1 {catch {c eval {while 1 {}}}}"},
    {"an unknown handler", "proc unknown args {tailcall nosuch}; nosuch"},
    {"a back-reference", R"(while 1 {regexp {^(a*)*(a*)*(a*)*\1\2\3b$} [string repeat a 5000]})"},
    {"a large automaton", "while 1 {regexp {(((a{1,200}){1,200}){1,200})b} [string repeat a 100000]}"},
    {"a quadratic search", "while 1 {regexp -all {(?=[ab]*c)a|b} [string repeat ab 1000000]}"},
    {"regsub", "set s aaaa; while 1 {regsub -all a $s $s s}"},
    {"matches", "regexp -all -inline -indices {((((.))))} [string repeat a 20000000]"},
    {"patterns", "while 1 {set p [string repeat {(a|b)c*} 200][incr n]; regexp $p x; lappend kept $p}"},
    {"string match", "string match -nocase *[string repeat a 500000]b* [string repeat a 5000000]"},
    {"string last", "string last [string repeat a 2000000]ba [string repeat a 10000000]"},
    {"string trim", "string trim [string repeat a 5000000] [string repeat b 5000000]a"},
    {"string map's keys", "string map [lrepeat 100000 aab x] [string repeat a 5000000]"},
    {"string map's values", "string map [list a [string repeat b 100000]] [string repeat a 100000]"},
    {"comparisons", "set a [string repeat a 20000000]; set b [string repeat a 20000000]; eval [string repeat {expr {$a eq $b};} 10000]"},
    {"a sort of long keys", "set s [string repeat a 2000000]; lsort -dictionary [lrepeat 100000 ${s}1 ${s}2]"},
    {"a search of long keys", "lsearch -all -glob [lrepeat 1000000 [string repeat a 1000000]] *b?"},
    {"membership", "expr {[string repeat a 5000000] in [lrepeat 1000000 [string repeat a 4999999]b]}"},
    {"big powers", "while 1 {expr {3 ** 2500000}}"},
    {"big digits", "while 1 {string length [expr {7 ** 1400000}]}"},
    {"big roots", "set x [expr {1 << 4000000}]; while 1 {expr {isqrt($x) / 3}}"},
    {"big integers kept", "while 1 {lappend kept [expr {(1 << 4000000) + [incr n]}]}"},
    {"a doubling string", "set s x; while 1 {append s $s}"},
    {"a growing string", "set p [string repeat x 1000]; while 1 {append s $p}"},
    {"growing bytes", "set p [binary format c* [lrepeat 1000 200]]; while 1 {append s $p}"},
    {"many strings", "while 1 {lappend kept [string repeat x 1000000]}"},
    {"many small strings", "while 1 {lappend kept item[incr n]}"},
    {"a doubling list", "set l x; while 1 {lappend l {*}$l}"},
    {"a deep list", "set l x; while 1 {set l [list $l $l]}"},
    {"the text of a list", "set l x; foreach i [lseq 60] {set l [list $l $l]}; string length $l"},
    {"a huge result", "lrepeat 10000 [lrepeat 10000 [lrepeat 10000 x]]"},
    {"a huge message", "error [lrepeat 10000 [lrepeat 10000 [lrepeat 10000 x]]]; while 1 {}"},
    {"a sequence made whole", "lsort [lseq 200000000]"},
    {"join", "join [lrepeat 1000 [string repeat x 1000000]]"},
    {"split", "llength [split [string repeat {abcdefghijklmnopqrstuvwxyz } 1000000]]; while 1 {}"},
    {"format", "format %1000000000s x"},
    {"binary format", "binary format x1000000000"},
    {"binary scan", "binary scan [string repeat a 20000000] b*X*c* bits numbers"},
    {"binary encode", "set s x; while 1 {set s [binary encode hex $s]}"},
    {"encodings", "set s x; while 1 {set s [encoding convertto utf-32 $s]}"},
    {"a dict", "while 1 {dict set d key[incr n] $n}"},
    {"an array", "while 1 {set a([incr n]) $n}"},
    {"variables", "while 1 {set v[incr n] $n}"},
    {"procedures", "while 1 {proc p[incr n] {} {set x 1}; p$n}"},
    {"namespaces", "while 1 {namespace eval n[incr n] {}}"},
    {"a deep namespace", "namespace eval [string repeat a:: 1000000] {}"},
    {"a namespace's path", "while 1 {namespace eval n[incr n] {namespace path [lrepeat 100000 ::]}}"},
    {"objects", "while 1 {oo::object new}"},
    {"classes", "set c oo::object; while 1 {set c [oo::class create c[incr n] [list superclass $c]]}"},
    {"declared variables", "set names [lmap i [lseq 2000] {string cat v $i}]; while 1 {oo::objdefine [oo::object new] variable {*}$names}"},
    {"coroutines", "while 1 {coroutine c[incr n] apply {{} yield}}"},
    {"interpreters", "while 1 {interp create}"},
    {"aliases", "while 1 {interp alias {} a[incr n] {} list {*}[lseq 1000]}"},
    {"traces", "while 1 {trace add variable v write list; trace add command list rename list}"},
    {"ensembles", "set names [lseq 10000]; while 1 {namespace ensemble create -command e[incr n] -subcommands $names; catch {e$n x}}"},
    {"packages", "set s [string repeat x 100000]; while 1 {package ifneeded $s[incr n] 1 {}}"},
    {"a long script", "eval [string repeat {set x [list a b c];} 1000000]; while 1 {}"},
    {"a long command", "eval [string repeat {a } 10000000]"},
    {"a long expression", "expr [string repeat 1+ 10000000]1; while 1 {}"},
    {"a long template", "set x 1; subst [string repeat {$x} 10000000]; while 1 {}"},
    {"a long format", "binary format [string repeat x0 10000000]; scan x [string repeat %*s 5000000]; while 1 {}"},
    {"many locals", "apply [list {} [join [lmap i [lseq 200000] {list set v$i 1}] \\n]]; while 1 {}"},
    {"a chain of errors", "proc f o {try {error x} on error {} {return -options $o y}}; set o {}; while 1 {catch {f [list -code 1 -kept $o]} m o}"},
};
// clang-format on

}  // namespace feather
