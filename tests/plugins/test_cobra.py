"""cobrapy on the models that come with it, with GLPK as the judge."""

import copy
import pickle
import subprocess
import sys

import numpy as np
import pytest

cobra = pytest.importorskip("cobra")
from cobra import flux_analysis  # noqa: E402
from cobra.medium import minimal_medium  # noqa: E402

import fastlp.optlang  # noqa: E402
from tests.plugins.organisms import organism  # noqa: E402

GROWTH = pytest.approx(0.8739215069684)
# cobrapy forks its workers, whatever threads earlier tests have left.
pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")


def growths(deletions):
    order = np.argsort(["+".join(sorted(ids)) for ids in deletions.ids])
    return np.column_stack([deletions.growth, deletions.status == "optimal"])[order]


def linear_moma(model):
    reference = flux_analysis.pfba(organism("textbook"))
    model.reactions.PGI.knock_out()
    return flux_analysis.moma(model, reference).objective_value


def envelope(model):
    frame = flux_analysis.production_envelope(model, ["EX_o2_e"], objective="EX_ac_e", points=8)
    return frame[["flux_minimum", "flux_maximum"]]


def prices(model):
    solution = model.optimize()
    return [*solution.fluxes, solution.shadow_prices["glc__D_e"], solution.reduced_costs["EX_glc__D_e"]]


JOBS = {
    "fluxes and prices": prices,
    "gene deletions": lambda model: growths(flux_analysis.single_gene_deletion(model, processes=1)),
    "reaction deletions": lambda model: growths(flux_analysis.single_reaction_deletion(model, processes=1)),
    "double deletions in workers": lambda model: growths(
        flux_analysis.double_gene_deletion(model, model.genes[::9], processes=2)
    ),
    "variability": lambda model: flux_analysis.flux_variability_analysis(
        model, fraction_of_optimum=0.9, pfba_factor=1.1, processes=1
    ),
    "variability in workers": lambda model: flux_analysis.flux_variability_analysis(model, processes=2),
    "blocked reactions": lambda model: [
        each.id in flux_analysis.find_blocked_reactions(model, processes=1) for each in model.exchanges[::4]
    ],
    "parsimonious": lambda model: flux_analysis.pfba(model).fluxes,
    "loopless": lambda model: flux_analysis.loopless_solution(model).fluxes,
    "linear MOMA": linear_moma,
    "envelope": envelope,
    "minimal medium": lambda model: minimal_medium(model, 0.5).sort_index(),
}


@pytest.fixture
def textbook():
    return organism("textbook", "fastlp")


@pytest.mark.parametrize("job", JOBS)
def test_an_analysis_of_the_core_model(job, textbook):
    np.testing.assert_allclose(JOBS[job](textbook), JOBS[job](organism("textbook")), atol=1e-6)
    assert textbook.problem is fastlp.optlang


def test_a_whole_genome():
    def analyses(model):
        deletions = growths(flux_analysis.single_gene_deletion(model, model.genes[::50], processes=1))
        ranges = flux_analysis.flux_variability_analysis(
            model, model.reactions[::200], fraction_of_optimum=0.9, processes=1
        )
        scalars = flux_analysis.pfba(model).objective_value, minimal_medium(model, 0.5).sum()
        return np.concatenate([deletions.ravel(), ranges.to_numpy().ravel(), scalars])

    model = organism("iJO1366")
    expected = analyses(model)
    model.solver = "fastlp"
    np.testing.assert_allclose(analyses(model), expected, rtol=1e-5, atol=1e-5)


def test_a_context_undoes_every_kind_of_edit(textbook):
    def equations():
        return {row.name: (row.lb, row.ub, row.expression) for row in textbook.constraints}

    before, judge = equations(), organism("textbook")
    with textbook:
        for model in (textbook, judge):
            model.remove_reactions(["PGI", "CO2t"])
            model.remove_metabolites([model.metabolites.lac__D_e])
            model.add_boundary(model.metabolites.pyr_c, "demand")
            model.reactions.PFK.add_metabolites({"atp_c": -1, "adp_c": 1})
            model.add_cons_vars(model.problem.Constraint(model.reactions.PDH.flux_expression, lb=0.5))
            model.objective = "DM_pyr_c"
        assert textbook.slim_optimize() == pytest.approx(judge.slim_optimize())
    assert equations() == before
    assert textbook.slim_optimize() == GROWTH


@pytest.mark.parametrize(
    "duplicate", [cobra.Model.copy, copy.deepcopy, lambda m: pickle.loads(pickle.dumps(m))]
)
def test_a_copy_is_independent(textbook, duplicate):
    textbook.tolerance = 1e-9
    twin = duplicate(textbook)
    assert twin.solver.configuration.tolerances.feasibility == 1e-9
    twin.reactions.EX_o2_e.lower_bound = 0
    assert (twin.slim_optimize(), textbook.slim_optimize()) == (pytest.approx(0.2116629497), GROWTH)


def test_an_infeasible_model(textbook):
    textbook.reactions.ATPM.lower_bound = 999
    with pytest.warns(UserWarning, match="infeasible"):
        assert textbook.optimize().fluxes.isna().all()
    with pytest.raises(cobra.exceptions.Infeasible):
        textbook.slim_optimize(error_value=None)


def test_an_integer_analysis_is_refused_and_another_solver_takes_over(textbook):
    with pytest.raises(ValueError, match=r"only linear programs.*binary"):
        minimal_medium(textbook, 0.5, minimize_components=True)
    assert textbook.slim_optimize() == GROWTH
    textbook.solver = "glpk"
    assert len(minimal_medium(textbook, 0.5, minimize_components=True)) == 4  # sugar, N, O and P


def test_a_model_built_on_it(monkeypatch):
    written = cobra.io.to_json(organism("textbook"))
    monkeypatch.setattr(cobra.Configuration(), "solver", "fastlp")
    model = cobra.io.from_json(written)
    assert (model.problem, model.slim_optimize()) == (fastlp.optlang, GROWTH)


def test_cobrapy_may_be_imported_second():
    code = "import fastlp.optlang, cobra; m = cobra.Model(); m.solver = 'fastlp'; print(m.problem.__name__)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split()[-1] == "fastlp.optlang"
