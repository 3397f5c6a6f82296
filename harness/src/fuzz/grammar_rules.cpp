// A symbol is followed by its rules, one a line, each after its weight. Rules are program text (see
// program.h for @ and _) in which <symbol> is expanded. These symbols are the generator's own:
//
//   <n> <id>             a number that is new each time; one that is new for each use of the rule
//   <scalar> <array>     a name, likely to exist here. With ! it is about to be written, with ? to become
//                        a link, and with ^ it is likely to exist in the frame of the last <level>.
//   <from> <to>          a variable to read or write: one that was just used, or else <source>, <target>
//   <level>              the level of some frame, in any spelling
//   <block> <loop>       steps that run in this frame once, or twice
//   <above>              steps that run in the frame of the last <level>
//   <inside>             steps that run in a namespace's frame
//   <procedure>          parameters and a body; <method> and <coroutine> are the same for those
//   <call> <handler>     the command of a <routine> or <callback>, new or not; <defined> is not new
//   <trace> <traced>     a new <watch>, and one from before
//   <started>            the name of a coroutine
//
// Programs end because a routine can call only those that were finished before it, loops have a fixed
// length, and callbacks stop acting after a while. Values grow only by literals.
#include "fuzz/grammar.h"

namespace tclconform {

std::string_view grammarRules() {
    return R"grammar(
# ---- Words

key:
  12 k
  6 j
  1 1
  1
namespace:
  8 ::n
  3 ::n::m
  4 ::k
# Not ::n::m, which the computed form could not spell there.
lambdaNamespace:
  2 ::n
  1 ::k
namespaceName:
  30 <namespace>
  2 ::
  1 n
  1 m
qualifier:
  20 ::
  40 <namespace>::
  3 n::
  2 m::
  1 ::n:::
  1 ::nowhere::
oddName:
  1 <array>(
  1 <array>(k)j
  1 <array>((k))
  1 <array>(::k)
element:
  20 <array>(<key>)
  4 <qualifier><array>(<key>)
  2 <array>([list k])
source:
  60 <scalar>
  25 <element>
  14 <qualifier><scalar>
  4 [list <scalar>]
  2 [list <element>]
  1 <array>
  1 <scalar>(<arrayKey>)
target:
  120 <scalar!>
  44 <array!>(<key>)
  8 <element>
  28 <qualifier><scalar>
  8 [list <scalar!>]
  4 [list <array!>(<key>)]
  2 <array>
  2 <scalar>(<arrayKey>)
  1 <oddName>
arrayKey:
  1 k
arrayName:
  30 <array>
  6 <qualifier><array>
  2 [list <array>]
  2 <scalar>
  1 <array>(<key>)
variable:
  3 <from>
  1 <arrayName>
value:
  40 <n>
  6 $<scalar>
  2 $<array>(k)
  2 $::<scalar>
  3 [@expr {$<scalar> + 1}]
  1 [@expr {$<scalar> + [@incr <scalar>]}]
  2 [@set <from>]
  1 [@set <to> <n>]
  1 {k <n>}
pattern:
  1 {[abwxyz]_}
badLevel:
  6 -1
  1 -2
  2 9
  2 #9
  2 #-1
  1 #
  1 #x
  1 1.0
  1 1x
  1 { #0}
  1 {}
  1 -0
  1 4294967297
  1 99999999999999999999
# A level's number stands for %.
relativeLevel:
  40 %
  1 +%
  1 0x%
  1 0%
  1 0o%
  1 0d%
  1 { %}
  1 {% }
  2 [@expr {%}]
absoluteLevel:
  40 #%
  1 #+%
  1 #0x%
  1 #0%
  1 {# %}
  1 #[@expr {%}]
code:
  3 ok
  3 error
  3 return
  2 break
  2 continue
  1 5
builtin:
  3 set
  2 incr
  1 append
  1 global
  1 upvar
  1 uplevel
  1 tailcall

# ---- Steps that contain no others

simple:
  30 <write>
  16 <read>
  10 <link>
  7 @unset <unsetting>
  6 @array <arrayUse>
  9 @trace <tracing>
  6 @info <question>
  2 <rare>
  3 @const <constant> <n>
  2 @dict <dictUse>
  2 @namespace delete <namespace>
  2 @namespace <namespaceUse>
  2 @proc <namespace>::<builtin> args {note shadowed; list <n>}
  2 @tailcall <tail>
write:
  50 @set <to> <value>
  12 @incr <to>
  3 @incr <to> -<n>
  6 @append <to> <n>
  1 @append <to> <n> <n>
  2 @lappend <to> <n>
  2 @lappend <to> <n> <n>
  2 @lassign {<n> <n>} <to> <to>
  1 @lset <from> 0 <n>
  1 @scan <n> %d <to>
  1 @catch {@list <n>} <to>
read:
  30 @set <from>
  6 @list $<scalar> $<scalar>
  3 @list $<array>(k)
  2 @list $<qualifier><scalar>
  2 @expr {$<scalar> * 2}
  1 @subst {<n>:$<scalar>}
  1 @append <from>
  1 @lappend <to>
constant:
  12 <scalar?>
  3 <scalar>
  2 ::<scalar>
  1 <array>
  1 <array>(k)
unsetting:
  10 <from>
  8 -nocomplain <from>
  4 -nocomplain <arrayName>
  2 <arrayName>
  1 -nocomplain -- <variable> <variable>
  1 <variable> <variable>
arrayUse:
  14 set <array!> {k <n> j <n>}
  3 set <arrayName> {<arrayKey> <n>}
  3 set <arrayName> {}
  8 get <arrayName>
  1 get <arrayName> k
  4 names <arrayName>
  4 size <arrayName>
  5 exists <arrayName>
  3 unset <arrayName>
  3 unset <arrayName> k
  1 unset <arrayName> *
  2 default set <arrayName> <n>
  1 default get <arrayName>
  1 default exists <arrayName>
  1 default unset <arrayName>
  2 startsearch <array>
  1 nextelement <array> s-1-<array>
  1 anymore <array> s-1-<array>
  1 donesearch <array> s-1-<array>
dictUse:
  4 set <to> k <n>
  2 incr <to> k
  1 lappend <to> k <n>
  1 append <to> k <n>
  1 unset <to> k
question:
  20 exists <variable>
  4 level
  2 constant <variable>
  1 coroutine
rare:
  4 @lsort [@info vars <pattern>]
  4 @lsort [@info locals <pattern>]
  2 @lsort [@info globals <pattern>]
  2 @lsort [@info consts <pattern>]
  3 @lsort [@info vars <namespace>::\[abwxyz\]_]
  3 @llength [@info level <frameNumber>]
  2 @rename <defined> {}
  1 @set
  1 @set <to> <n> <n>
  1 @upvar <scalar>
  1 @uplevel <level>
  1 @yield <n>
  4 <exit>
frameNumber:
  3 0
  3 -1
  1 -2
  2 1
  1 2
namespaceUse:
  4 current
  6 eval <namespace> {}
  2 exists <namespace>
  1 path <namespace>
  3 which -variable <scalar>
  1 which -variable <qualifier><scalar>

# ---- Links

link:
  30 @upvar <level> <pair>
  3 @upvar <level> <pair> <pair>
  8 @global <linked>
  1 @global <linked> <linked>
  1 @global <qualifier><linked>
  6 @variable <linked>
  4 @variable <scalar?> <n>
  1 @variable <scalar?> <n> <linked>
  2 @variable <qualifier><linked>
  6 @namespace upvar <namespaceName> <pair>
  1 @namespace upvar <namespaceName> <pair> <pair>
linked:
  30 <scalar?>
  12 <array?>
  1 <array>(k)
pair:
  40 <scalar^> <scalar?>
  16 <array^> <array?>
  22 <array^>(<key>) <scalar?>
  6 <qualifier><scalar> <scalar?>
  3 <qualifier><array>(<key>) <scalar?>
  3 <scalar^> <qualifier><scalar>
  2 [list <scalar^>] [list <scalar?>]
  1 <array^>(<key>) <array?>
  1 <scalar^> <array>(k)

# ---- Traces

tracing:
  20 add variable <trace>
  3 remove variable <traced>
  2 info variable <variable>
watch:
  6 <from> <operations> <observer>
  3 <arrayName> <operations> <observer>
  1 <arrayName> {array <operation>} <observer>
operation:
  3 read
  5 write
  4 unset
operations:
  6 <operation>
  3 {<operation> <operation>}
  4 {read write unset}
observer:
  1 {note t<n>}
  1 <handler>
# How a callback gets at the variable that it was called for.
reaction:
  6 @upvar 1 $name <scalar?>
  3 @upvar 1 $name <array?>
  3 @upvar 1 ${name}($key) <scalar?>
  2 @uplevel 1 [list unset -nocomplain $name]
  2 @uplevel 1 [list set $name <n>]
  2 @uplevel 1 [list trace remove variable $name {read write unset} [lindex [@info level 0] 0]]
  1 @uplevel 1 [list trace add variable $name <operation> {note t<n>}]
  1 @uplevel 1 {@trace remove variable <traced>}
  2 @info level

# ---- Steps that contain others

compound:
  50 <enter>
  22 @uplevel <level> {<above>}
  2 @uplevel <level> <joined>
  3 @eval {<block>}
  3 @if {[@info exists <from>]} {<block>} else {<block>}
  1 @if {$<scalar> % 2} {<block>}
  4 @foreach <to> {<n> <n>} {<loop>}
  1 @foreach {<scalar!> <scalar!>} {<n> <n> <n>} {<loop>}
  1 @lmap <scalar!> {<n> <n>} {<loop>}
  1 @for {} 1 break {<block>}
  1 @switch k k {<block>}
  4 @catch {<block>} <to>
  3 @try {<block>} finally {<block>}
# The space keeps the list apart from the name, which Tcl would otherwise free while a trace runs.
  3 @try {<block>} on <code> {<scalar!> } {<block>}
  2 @try {<block>} trap OWN {} {<block>} on <code> {} {<block>} finally {<block>}
  1 @array for {<scalar!> <scalar!>} <arrayName> {<loop>}
  2 @dict update <scalar> k <scalar!> {<block>}
  1 @dict for {<scalar!> <scalar!>} {k <n> j <n>} {<loop>}
joined:
  2 set <scalar^> <n>
  1 {set <scalar^>} { <n> }
  1 [list incr <scalar^>]
  1 {@info level} {}
enter:
  20 <call> <value>
  10 @apply {<procedure>} <value>
  5 @apply {<procedure> <lambdaNamespace>} <value>
  10 @namespace eval <namespaceName> {<inside>}
  1 @namespace inscope <namespace> {<inside>}
  12 @coroutine <coroutine>
parameters:
  10 args
  6 {<scalar!> args}
  2 {{<scalar!> <n>}}
  1 {y_ {w_ <n>} args}
methodParameters:
  2 args
  1 {x_ args}
  1 {y_ {w_ <n>} args}
exit:
  8 @return <value>
  3 @return -code <code> <n>
  2 @return -level 2 -code <code> <n>
  1 @return -level 0 -code <code> <n>
  1 @return -code error -errorcode {OWN <n>} <n>
  3 @error <n>
  1 @throw {OWN <n>} <n>
  1 @break
  1 @continue
  12 @tailcall <tail>
tail:
  8 set <scalar^> <n>
  3 set <from>
  2 incr <scalar^>
  2 unset -nocomplain <scalar^>
  8 <call> <n>
  3 eval {<above>}
  2 upvar 0 <pair>
  2 note tailcall
  1 return -code <code> <n>
  1 error <n>
  1 list [@info level]
  1

# ---- Definitions, each followed by => and the way to call it

routine:
  20 @proc p<id> <procedure> => p<id>
  14 @proc ::n::p<id> <procedure> => ::n::p<id>
  4 @proc ::n::m::p<id> <procedure> => ::n::m::p<id>
  5 @proc ::k::p<id> <procedure> => ::k::p<id>
  5 @proc ::n::p<id> <procedure>; @interp alias {} p<id> {} ::n::p<id> => p<id>
  5 @proc ::k::p<id> <procedure>; @namespace eval ::k {@namespace export *}; @namespace import ::k::p<id> => p<id>
  5 @proc ::n::p<id> <procedure>; @namespace ensemble create -command ::p<id> -map {run ::n::p<id>} => p<id> run
  12 @oo::object create p<id>; @oo::objdefine p<id> method run <procedure> => p<id> run
  12 @oo::class create p<id> {variable z_ b_; self method run args {[my new] run}; method run <method>} => p<id> run

# ---- Coroutines

pause:
  10 @yield <n>
  2 @set <to> [@yield]
  1 @yieldto list <n>
  1 @yieldto set <scalar> <n>
resume:
  12 <started> <n>
  1 @rename <started> {}

# ---- What a program starts with

setup:
  8 @set <scalar!> <n>
  4 @array set <array!> {k <n> j <n>}
  6 @set <namespace>::<scalar> <n>
  2 @array set <namespace>::<array> {k <n>}
  4 @trace add variable <trace>
)grammar";
}

}  // namespace tclconform
