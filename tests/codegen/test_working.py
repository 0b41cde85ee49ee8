import json
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
import sympy

from codegen import hasse_svg
from codegen.audit.command import main
from codegen.working import show


@pytest.mark.parametrize("output_format", ["text", "markdown"])
def test_the_derivation_goes_lemma_by_lemma(capsys, output_format):
    assert main(["--show", "4", "--format", output_format]) == 0
    output = capsys.readouterr().out
    assert output.index("Lemma 1") < output.index("Lemma 2") < output.index("Lemma 3")
    assert "X(12|34) = R(12|34) - X(1234)" in output
    assert "w_4 = 1 - 7 * p_2 + 12 * p_3 - 6 * p_4" in output
    assert "T = b_1 * y_1 + b_2 * y_2 + b_3 * y_3 + b_4 * y_4" in output
    assert "T = u_1 - u_2 + u_3 - u_4" in output


def test_json_terms_are_expressions():
    steps = {step["title"]: step for step in json.loads(show(3, "json"))["steps"]}
    weights = {
        e["left"]: sympy.sympify(" ".join(e["terms"])) for e in steps["Weights"]["equations"]
    }
    assert weights["w_2_1"] == sympy.Symbol("p_2") - sympy.Symbol("p_3")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("sites", [1, 2, 3, 4, 5, 6, 8])
def test_latex_compiles_with_nothing_in_the_margin(tmp_path, sites):
    (tmp_path / "working.tex").write_text(show(sites, "latex"))
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "working.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0
    assert "Overfull" not in (tmp_path / "working.log").read_text(errors="replace")


def test_the_hasse_diagram_of_m_4_has_15_types_and_31_arrows():
    diagram = ElementTree.fromstring(hasse_svg(4))
    assert (len(diagram.findall("{*}g")), len(diagram.findall("{*}line"))) == (15, 31)


def test_the_two_site_variances_are_written_out():
    output = show(2)
    assert "P_2 = t_1 * t_2 - 2 * t_12 + t_12**2" in output
    assert "Var(occupancy) = V(m_1 + m_2 + m_12) - V(m_1 + m_12) - V(m_2 + m_12)" in output
