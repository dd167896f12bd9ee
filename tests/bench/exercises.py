"""The examples with families and numbers, as a user of NuSMV would write them at any size.

Each function gives a model, and for each property of the example its specification.
"""

Encoding = tuple[str, dict[str, str]]


def semaphore(n: int) -> Encoding:
    users = range(1, n + 1)
    model = """MODULE user(taken)
VAR state : {idle, entering, critical, exiting};
ASSIGN
  init(state) := idle;
  next(state) := case
    state = idle : {idle, entering};
    state = entering & !taken : critical;
    state = critical : {critical, exiting};
    state = exiting : idle;
    TRUE : state;
  esac;
  next(taken) := case state = entering : TRUE; state = exiting : FALSE; TRUE : taken; esac;
FAIRNESS running
FAIRNESS state != critical
MODULE main
VAR taken : boolean;
"""
    model += "".join(f"  p{i} : process user(taken);\n" for i in users)
    model += "ASSIGN init(taken) := FALSE;\n"
    inside = [f"p{i}.state = critical" for i in users]
    return model, {
        "one at a time": f"INVARSPEC count({', '.join(inside)}) <= 1",
        "nobody starves": "CTLSPEC AG (p1.state = entering -> AF p1.state = critical)",
        "somebody gets in": f"LTLSPEC G (p1.state = entering -> F ({' | '.join(inside)}))",
    }


def lift(top: int) -> Encoding:
    floors = range(top + 1)

    def called(sign: str) -> str:
        return " | ".join(f"lit[{k}] & floor {sign} {k}" for k in floors)

    model = f"""MODULE main
IVAR press : array 0..{top} of boolean;
VAR cabin : {{still, up, down, open}}; floor : 0..{top}; timer : 1..3;
  lit : array 0..{top} of boolean;
DEFINE here := {called("=")}; below := {called(">")}; above := {called("<")};
  done := cabin in {{up, down}} & timer = 2 | cabin = open & timer = 3;
ASSIGN
  init(cabin) := still; init(floor) := 0; init(timer) := 1;
  next(cabin) := case
    done : still; cabin != still : cabin; here : open; below : down; above : up; TRUE : still;
  esac;
  next(timer) := done | cabin = still ? 1 : min(timer + 1, 3);
  next(floor) := case
    done & cabin = up : min(floor + 1, {top}); done & cabin = down : max(floor - 1, 0);
    TRUE : floor;
  esac;
"""
    for k in floors:
        model += f"  init(lit[{k}]) := FALSE;\n"
        model += f"  next(lit[{k}]) := lit[{k}] ? !(cabin = open & floor = {k}) : press[{k}];\n"
    served = f"(cabin = open & floor = {top})"
    return model, {
        "it stays in the shaft": f"INVARSPEC cabin = up -> floor < {top}",
        "the top floor is served": f"LTLSPEC G (press[{top}] -> F {served})",
        "the top floor can be served": f"CTLSPEC AG EF {served}",
    }


def ring(n: int) -> Encoding:
    model = f"""MODULE node(first, passed, job)
VAR state : {{away, hold, hand}}; queue : 0..2;
DEFINE token := state != away;
ASSIGN
  init(state) := first ? hold : away; init(queue) := 0;
  next(state) := case
    state = away & passed : hold; state = hold & queue = 0 : hand; state = hand : away;
    TRUE : state;
  esac;
  next(queue) := case
    state = away & !passed & job & queue < 2 : queue + 1; state = hold & queue > 0 : queue - 1;
    TRUE : queue;
  esac;
MODULE main
IVAR event : 0..{n};
VAR
"""
    for i in range(n):
        first = "TRUE" if i == 0 else "FALSE"
        model += f"  n{i} : node({first}, n{(i - 1) % n}.state = hand, event = {i});\n"
    tokens = ", ".join(f"n{i}.token" for i in range(n))
    return model, {
        "one token": f"INVARSPEC count({tokens}) <= 1",
        "it comes round in time": f"LTLSPEC G F [0, {4 * (n - 1)}] n0.token",
    }


def crossing(closing: int) -> Encoding:
    model = f"""MODULE train
IVAR come : boolean;
VAR state : {{far, near, nearer, cross}};
ASSIGN
  init(state) := far;
  next(state) := case
    state = far & come : near; state = near : nearer; state = nearer : cross; TRUE : far;
  esac;
MODULE main
VAR t1 : train; t2 : train; control : {{idle, busy, done}};
  gate : {{open, closing, closed}}; timer : 1..{closing};
DEFINE approach := t1.state in {{near, nearer}} | t2.state in {{near, nearer}};
  occupied := t1.state = cross | t2.state = cross;
ASSIGN
  init(control) := idle; init(gate) := open; init(timer) := 1;
  next(control) := case
    control = idle & approach : busy; control = busy & occupied : done; control = done : idle;
    TRUE : control;
  esac;
  next(gate) := case
    gate = open & control = busy : closing; gate = closing & timer = {closing} : closed;
    gate = closed & control = done : open; TRUE : gate;
  esac;
  next(timer) := gate = closing & timer < {closing} ? timer + 1 : 1;
"""
    return model, {
        "the gate opens again": "CTLSPEC AG EF gate = open",
        "even if no more trains come": "CTLSPEC AG AF gate = open",
    }
