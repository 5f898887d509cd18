import os
import subprocess
import sys
from fractions import Fraction

import pytest

import sunzi
from sunzi import Congruence, CongruenceSystem, Factorization, Matrix2, ModInt
from sunzi._command.showing import mathematics


def run(*arguments, typed="", **environment):
    done = subprocess.run(
        [sys.executable, "-m", "sunzi", *arguments],
        input=typed,
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | environment,
        timeout=60,
    )
    return done.returncode, done.stdout.splitlines(), done.stderr.splitlines()


def test_arguments_share_one_session():
    shown = {
        "Z = Modulus(7); Z(3) / 5": "2 (mod 7)",
        "_ + Z(1)": "3 (mod 7)",
        "-Fraction(1, 2)": "-1/2",
        "  solve(x**2 % 8 == 1)": "[x ≡ 1 (mod 2)]",
        "print(10**5000)": "1" + "0" * 5000,
        "-(10**5000)": "-1" + "0" * 5000,
        "import pickle\ndef f(): return 0\npickle.loads(pickle.dumps(f))()": "0",
    }
    assert run("", "None", *shown) == (0, list(shown.values()), [])


@pytest.mark.parametrize(
    ("source", "start"),
    [
        ("ModInt(2, 4).inverse()", "NotInvertibleError: 2 has no inverse"),
        ("raise ValueError('two\\nlines')", "ValueError: two lines"),
        ("x ≡ 2 (mod 3)", "SyntaxError"),
    ],
)
def test_an_error_is_one_line_and_ends_the_run(source, start):
    status, output, errors = run("1", source, "2")
    assert (status, output, len(errors)) == (1, ["1"], 1)
    assert errors[0].startswith(start)


def test_options():
    assert run("--version", SUNZI_PURE="1") == (0, [f"sunzi {sunzi.__version__} (pure Python)"], [])
    assert run("--help")[1][0].startswith("usage: sunzi")
    assert run("--verison")[0] == 2
    assert run("--", "h = 2", "-h") == (0, ["-2"], [])


def test_an_ascii_terminal():
    typed = "Congruence.parse('x ≡ 2 mod 3')\nexplain.power(2, 9, 15)"
    status, output, _ = run(typed=typed, PYTHONIOENCODING="ascii")
    assert (status, output[:2]) == (0, ["x = 2 (mod 3)", "15 = 3*5, so phi(15) = 2*4 = 8."])


def test_a_pasted_congruence_in_an_ascii_locale():
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert run("Congruence.parse('x ≡ 2 mod 3').residue", **locale) == (0, ["2"], [])


def test_only_a_pasted_congruence_is_pointed_to_the_parser():
    hinted = ["Congruence.parse" in run(source)[2][0] for source in ("x ≡ 2 (mod 3)", "1 +")]
    assert hinted == [True, False]


def test_piped_input_goes_on_after_an_error():
    typed = "\ufeffprevious_prime(2)\r\ngcd(0.5)\nfor n in 4, 6:\n    Factorization(n)"
    status, output, errors = run(typed=typed)
    assert (status, output) == (0, ["2^2", "2 * 3"])
    assert [line.split(":")[0] for line in errors] == ["NoSolutionError", "TypeError"]


def test_an_error_in_the_users_function_keeps_its_traceback():
    _, _, errors = run(typed="def f(): return gcd(0.5)\n\nf()\n")
    assert errors[0].startswith("Traceback")


def test_importing_the_library_leaves_the_command_out():
    code = "import sys, sunzi; sys.exit('sunzi._command' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_containers_show_the_mathematics_of_their_items():
    value = {"a": [ModInt(2, 7), (Factorization(12),)], 2: {Fraction(1, 2)}, True: set()}
    assert mathematics(value) == "{'a': [2 (mod 7), (2^2 * 3,)], 2: {1/2}, True: set()}"
    assert mathematics([Matrix2.identity()] * 2) == "[[1 0]\n [0 1],\n\n [1 0]\n [0 1]]"
    assert mathematics(CongruenceSystem()) == "CongruenceSystem([])"
    loop = [Congruence(1, 2)]
    loop.append(loop)
    assert mathematics(loop) == "[x ≡ 1 (mod 2), [...]]"


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.filterwarnings("ignore:.*use of forkpty")  # the child only calls exec
@pytest.mark.parametrize("prompt", [">>> ", "In ["])
def test_the_prompt_in_a_terminal(prompt, tmp_path):
    pexpect = pytest.importorskip("pexpect")
    hiding = "sys.modules['IPython'] = None" if prompt == ">>> " else ""
    code = f"import sys\n{hiding}\nfrom sunzi._command import main\nsys.exit(main())"
    environment = os.environ | {"TERM": "dumb", "PYTHONUTF8": "1", "IPYTHONDIR": str(tmp_path)}
    environment |= {"HOME": str(tmp_path), "IPY_TEST_SIMPLE_PROMPT": "1"}
    with pexpect.spawn(sys.executable, ["-c", code], env=environment, encoding="utf-8") as terminal:
        terminal.expect_exact("Try:")
        for typed, shown in [
            ("[Congruence(2, 3) & Congruence(3, 5)]", "[x ≡ 8 (mod 15)]"),
            ("previous_prime(2)", "NoSolutionError: there is no prime below 2"),
            ("print(6 * 7); Factorization(next_prime(3**200) * next_prime(5**150))", "42\r\n"),
        ]:
            terminal.expect_exact(prompt)
            terminal.sendline(typed)
            terminal.expect_exact(shown)
            assert "Traceback" not in terminal.before
        terminal.sendintr()
        terminal.expect_exact("KeyboardInterrupt")
        terminal.expect_exact(prompt)
        terminal.sendline("exit()")
        terminal.expect(pexpect.EOF)
    assert terminal.exitstatus == 0
