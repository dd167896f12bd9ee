"""The paper's client and server, drawn from nothing and then corrected."""

from harness import WindowTest, example, main
from sheet import Model, Point, Sheet

WORK, REQ, WAIT = (160, 130), (560, 130), (360, 230)
IDLE, SERVE, ANSW = (400, 570), (160, 480), (160, 660)
SERVX, ANSWX = (640, 480), (640, 660)

PROPERTY = "AG (call => AF resp)"

# A gesture is one undo step: a double-click, a drag or a key, with what it then asks to be typed.
GESTURES_TO_DRAW = 16
GESTURES_TO_CORRECT = 6


class Paper(WindowTest):
    def assert_same_system(self, drawn: Model, name: str) -> None:
        shipped = Model(example(name))
        self.assertEqual(drawn.names("automaton"), shipped.names("automaton"))
        self.assertEqual(drawn.names("input"), shipped.names("input"))
        self.assertEqual(drawn.emits(), shipped.emits())
        spelt_out = {("wait", "wait", "!resp"), ("idle", "idle", "!call * !x")}
        expected = [(*arc[:2], "else") if arc in spelt_out else arc for arc in shipped.arcs()]
        self.assertEqual(drawn.arcs(), expected)

    def draw(self, sheet: Sheet) -> None:
        def arc(source: Point, target: Point, *texts: str) -> None:
            sheet.connect(source, target)
            sheet.enter(*texts)

        sheet.double_click(WORK)
        sheet.enter("work\t\tCLIENT")
        arc(WORK, WORK, "")
        arc(WORK, REQ, "", "req\tcall")
        arc(REQ, WAIT, "", "wait")
        arc(WAIT, WORK, "resp")
        arc(WAIT, WAIT, "else")

        sheet.double_click(IDLE)
        sheet.enter("idle\t\tSERVER")
        arc(IDLE, SERVE, "call", "serve")
        arc(SERVE, ANSW, "", "answ\tresp")
        arc(ANSW, IDLE, "")
        arc(IDLE, SERVX, "x", "servX")
        arc(SERVX, ANSWX, "", "answX\trespx")
        arc(ANSWX, IDLE, "")
        sheet.app.click("Declare Input", "button")
        sheet.app.click("Add “else” Ear", "button")
        sheet.app.key("ctrl+p")
        sheet.enter(PROPERTY)

    def correct(self, sheet: Sheet) -> None:
        def middle(a: Point, b: Point) -> Point:
            return (a[0] + b[0]) // 2, (a[1] + b[1]) // 2

        for source, target, guard in [(REQ, WAIT, "acall"), (ANSW, IDLE, "acresp")]:
            sheet.double_click(middle(source, target))
            sheet.enter(guard)
            sheet.connect(source, source)
            sheet.enter("else")
        for source, target, state in [(WAIT, WORK, "conf\tacresp"), (IDLE, SERVE, "ack\tacall")]:
            sheet.click(middle(source, target))
            sheet.app.key("alt+b")
            sheet.enter(state)

    def test_drawn_and_corrected(self) -> None:
        sheet = Sheet(self)
        app = sheet.app

        self.draw(sheet)
        app.wait_for_text("11 states · 16 arcs")
        app.wait_for_text(": False")
        self.assert_same_system(sheet.save(), "client-server")

        self.correct(sheet)
        app.wait_for_text("10 states · 15 arcs")
        app.wait_for_text(": True")
        self.assert_same_system(sheet.save(), "client-server-acknowledged")

        app.key(*["ctrl+z"] * GESTURES_TO_CORRECT)
        self.assert_same_system(sheet.save(), "client-server")
        app.key(*["ctrl+z"] * (GESTURES_TO_DRAW - 1))
        self.assertEqual(sheet.save().emits(), {"work": ""})
        app.key("ctrl+z")
        self.assertEqual(sheet.save().emits(), {})

    def test_drawn_by_keyboard_alone(self) -> None:
        sheet = Sheet(self)
        app = sheet.app

        def command(keys: str, *texts: str) -> None:
            app.key(*keys.split())
            sheet.enter(*texts)

        command("alt+m", "CLIENT", "work")
        command("alt+e", "")
        command("alt+a", "req", "")
        command("alt+s", "call")
        command("alt+a", "wait", "")
        command("alt+e", "else")
        command("alt+a Down", "", "resp")
        command("alt+m", "SERVER", "idle")
        command("alt+e", "else")
        for guard, first, second, signal in [
            ("call", "serve", "answ", "resp"),
            ("x", "servX", "answX", "respx"),
        ]:
            command("alt+a", first, guard)
            command("alt+a", second, "")
            command("alt+s", signal)
            command("alt+a", "idle", "")
        app.wait_for_text("Declare Input")
        app.key("ctrl+Return")
        app.wait_for_text("11 states · 16 arcs")
        self.assert_same_system(sheet.save(), "client-server")


if __name__ == "__main__":
    main()
