# Scripts, expressions and templates that are built as text and run once.
proc record {name value} {incr ::total $value}
proc main {} {
    set ::total 0
    for {set i 0} {$i < 100000} {incr i} {
        eval "set v[expr {$i % 16}] $i; record v $i"
        incr ::total [expr "$i % 7 + 1"]
        set text [subst "item \$i of $i"]
    }
    list $::total $v3 $text
}
puts [main]
