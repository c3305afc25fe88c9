using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Host.Web;
using static Integrity.Host.Forms.FormFields;

namespace Integrity.Host.Forms;

/// <summary>The fields of a rule set and of the risk policy.</summary>
internal static class LibraryForms
{
    public static IReadOnlyList<FormSection> RuleSet { get; } =
    [
        new("The set", null,
        [
            Text("id", "Id", "Results name it.").Required(),
            Text("version", "Version").Required(),
            Day("effective", "In force from"),
            Text("title", "Title"),
            new(FieldType.Lines, "notes", "Notes", "One a line."),
            Rows("longestInterval", "Longest time between inspections", "interval", Number("years", "Years").Required(), Tests),
        ], IsEssential: true),
        new("Rules", "All are tried, and the most urgent that holds fires. A scheduled rule takes days, or years = (fact − from) / a year.",
        [
            Rows(
                "rules", "Rules", "rule",
                Text("id", "Id").Required(), Choice<ResponseClass>("response", "Response").Required(), Number("dueDays", "Due in days"),
                Choice("dueYears.fact", "Or by the fact", null, "failurePressureRatio", "reserveFactor", "yearsToAction"),
                Number("dueYears.from", "From"), Number("dueYears.perYear", "A year"), Tests.Required(),
                Text("says", "What it says").Required()).Required(),
        ], IsEssential: true),
    ];

    private static FormField Tests => new(FieldType.Conditions, "when", "When");

    /// <summary>The matrix gives the colours from which the owner's own start.</summary>
    public static IReadOnlyList<FormSection> Policy(RiskMatrix matrix, DisplayUnits units) =>
    [
        new("Risk matrix", null,
        [
            Numbers("matrix.probability", "Upper limits of rows 1 to 4", "Probabilities of failure a year."),
            Numbers("matrix.consequence", "Upper limits of columns A to D", "Costs of one failure."),
            new(FieldType.Bands, "matrix.bands", "Colours", "Otherwise the acceptable risk sets them. Colours decide no verdict.")
            {
                Choices = [.. matrix.Cells.OrderByDescending(cell => cell.Probability).Select(cell => $"{cell.Band}"[..1])],
            },
        ], IsEssential: true),
        new("Acceptable risk", "The expected loss a year.",
        [
            Text("currency", "Currency", "A label; no figure is converted."),
            Number("acceptable.perKmYear", "For a kilometre of pipeline"),
            Choice(
                "acceptable.target", "Greatest rate of failure of a pipeline", "The published ones are unconfirmed.",
                Engineering.Risk.FailureTarget.All.Select(target => target.Id).Append("none")),
            Number("acceptable.perYear", "For another structure"),
            Number("acceptable.perItemYear", "For a part or unit", "Empty: its own method's criterion."),
            Flag("illustrative", "The figures are illustrative", "Choose no once all on this page are your own."),
            Text("description", "Description"),
        ], IsEssential: true),
        new("Consequences", null,
        [
            Number("consequences.valueOfLife", "Value of a life"),
            Number("consequences.lethality", "Lethality", "Within the impact radius."),
            Numbers("consequences.peoplePerKm2", "People per km²", "For location classes 1 to 4.").InUnits(units),
            Distance("consequences.spillRadius", "Radius of a spill"),
            Number("consequences.item", "Failure of a part or unit"),
            Losses("weights", "Weights"),
            Losses("gas", "Failure of a gas line"),
            Losses("liquid", "Failure of a liquid line"),
            Losses("smallLeak", "Factors for a small leak of a line"),
            Losses("largeLeak", "Factors for a large leak of a line"),
            Losses("structure", "Failure of another structure"),
            .. ((string[])["road", "railway", "river", "wetland"]).Select(kind => Losses($"crossings.{kind}", $"Factors at a {kind}")),
        ]),
        new("Base rates of failure", null,
        [
            Number("baseRates.priorIncidents", "Weight of the base rates", "In incidents."),
            Number("baseRates.leftAfterInspection", "Share left after an inspection", "Of a pipeline's failures by the flaws looked for."),
            Rates("pipeline", "For a kilometre of pipeline, a year"),
            Rates("structure", "For another structure, a year"),
        ]),
        new("Planning and costs", null,
        [
            Distance("planning.joinWithin", "Join digs within"),
            Distance("planning.longestDig", "Longest dig"),
            Number("planning.leadDays", "Lead time [days]"),
            Number("planning.longestIntervalYears", "Longest interval [years]"),
            Group(
                "planning.costs", "Costs", null,
                Number("dig", "A dig"), Number("access", "Access"), Number("sleevePerM", "A metre of sleeve"),
                Number("recoatPerM", "A metre of recoat"), Number("cutOut", "A cut-out"), Number("grind", "Grinding"),
                Number("weldRepair", "A weld repair"), Number("examine", "An examination"), Number("replace", "A replacement"),
                Number("inLineInspection", "An in-line inspection"), Number("inLineInspectionPerKm", "Each kilometre of it"),
                Number("inspection", "Another inspection"), Number("pressureReductionPerPercent", "1 % less pressure")),
        ]),
    ];

    private static FormField Losses(string key, string label) =>
        Group($"consequences.{key}", label, null, Number("people", "People"), Number("environment", "Environment"), Number("money", "Money"));

    private static FormField Rates(string key, string label) =>
        Group($"baseRates.{key}", label, null, [.. Enum.GetValues<Threat>().Select(threat => Number(threat.Word(), Show.Label(threat.Word())))]);
}
