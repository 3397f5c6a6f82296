#include "support.h"

namespace feather {

namespace {

struct Account {
    void deposit(int amount) { cents += amount; }
    int balance() const noexcept { return cents; }

    int cents = 0;
};
struct Ticket {};

Interpreter makeBank() {
    Interpreter tcl;
    tcl.defineClass<Account>("Account")
        .method("deposit", {"cents"}, &Account::deposit)
        .method("balance", &Account::balance)
        .method("after", [](Interpreter& self, const Account& account, const Value& script) {
            self.eval(script);
            return account.cents;
        });
    tcl.defineClass<Ticket>("Ticket");
    tcl.define("open", [] { return std::make_shared<Account>(); });
    tcl.define("transfer", {"from", "to", "cents"},
               [](Account& from, const std::shared_ptr<Account>& to, int cents) {
                   from.deposit(-cents);
                   to->deposit(cents);
               });
    return tcl;
}

}  // namespace

TEST_CASE("scripts call an object's methods, and hand it back as a typed argument") {
    Interpreter tcl = makeBank();
    const auto mine = std::make_shared<Account>();
    tcl.set("mine", tcl.wrap(mine));
    CHECK(tcl.eval("set other [open]; $other deposit 50; transfer $other $mine 20; $other balance") == 30);
    CHECK(mine->cents == 20);
    CHECK(tcl.unwrap<Account>(tcl.eval("rename $mine wallet; list wallet")) == mine);
    CHECK(tcl.wrap(mine) == "::wallet");
    CHECK(tcl.wrap(std::shared_ptr<Account>()) == "");
}

TEST_CASE("a misused object gives Tcl's usual errors") {
    Interpreter tcl = makeBank();
    tcl.set("ticket", tcl.wrap(std::make_shared<Ticket>()));
    tcl.eval("set a [open]");
    CHECK(errorOf(tcl, "$a deposit").message() == R"(wrong # args: should be "::Account1 deposit cents")");
    CHECK(errorOf(tcl, "$a rob").message() ==
          R"(unknown method "rob": must be after, balance, deposit, or destroy)");
    CHECK(errorOf(tcl, "transfer $a $ticket 1").message() == R"(expected Account but got "::Ticket1")");
    CHECK(errorOf(tcl, "transfer list $a 1").errorCode() == Words{"TCL", "LOOKUP", "OBJECT", "list"});
    CHECK_THROWS_AS(tcl.wrap(std::make_shared<int>()), std::logic_error);
    CHECK_THROWS_AS(tcl.defineClass<Ticket>("Ticket").method("punch", [](int) {}), std::invalid_argument);
}

TEST_CASE("an object lasts until it is destroyed or revoked, and through the call that is using it") {
    std::weak_ptr<Account> watched;
    {
        Interpreter tcl = makeBank();
        watched = tcl.unwrap<Account>(tcl.eval("set a [open]"));
        CHECK(tcl.eval("$a deposit 7; $a after {$a destroy}") == 7);
        CHECK(watched.expired());

        watched = tcl.unwrap<Account>(tcl.eval("set b [open]"));
        tcl.revoke(*watched.lock());
        CHECK(watched.expired());
        CHECK(errorOf(tcl, "$b balance").errorCode().at(2) == "COMMAND");

        watched = tcl.unwrap<Account>(tcl.eval("open"));
        CHECK(!watched.expired());
    }
    CHECK(watched.expired());
}

}  // namespace feather
