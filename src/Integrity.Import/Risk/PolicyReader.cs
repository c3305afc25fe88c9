using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Import.Json;

namespace Integrity.Import.Risk;

/// <summary>Reads the keys that structure.json and a policy file have in common.</summary>
internal static class PolicyReader
{
    /// <summary>Far above any real sum, and low enough that products of sums stay finite.</summary>
    public static Bounds Amount { get; } = Bounds.Between(0, 1e15);

    public static Bounds PositiveAmount { get; } = new("above 0, and at most 1e15", value => value is > 0 and <= 1e15);

    private static Bounds Factor { get; } = Bounds.Between(0, 1000);

    public static MatrixScale Matrix(Policy matrix) => new()
    {
        Probability = Rising(matrix, "probability", new Bounds("above 0 and below 1", value => value is > 0 and < 1)),
        Consequence = Rising(matrix, "consequence", PositiveAmount),
        Bands = matrix.First("bands", Bands),
    };

    public static ConsequenceModel Consequences(Policy policy, bool isLine, bool isStructure, Fluid fluid, bool hasCrossings)
    {
        var (line, crossings) = (policy.Where(isLine), policy.Section("crossings").Where(hasCrossings));
        var weights = LossesOf(policy.Section("weights").Where(isLine || isStructure).NotIllustrative(), Factor);
        if (weights.Sum == 0)
            throw new BadInputException(
                "risk.consequences.weights", "Every weight is 0, so no failure would count.", "Make one of them positive.");

        return new ConsequenceModel
        {
            Weights = weights,
            ValueOfLife = line.Number("valueOfLife", Amount),
            Lethality = line.Number("lethality", Bounds.Share),
            PeoplePerKm2 = line.First("peoplePerKm2", layer => Four(layer, "peoplePerKm2", Bounds.Between(0, 1e6)))!,
            SpillRadiusM = line.Where(fluid == Fluid.Liquid).Metres("spillRadius", Bounds.Between(0, 1e8)),
            Gas = LossesOf(line.Section("gas").Where(fluid == Fluid.Gas), Amount),
            Liquid = LossesOf(line.Section("liquid").Where(fluid == Fluid.Liquid), Amount),
            SmallLeak = LossesOf(line.Section("smallLeak"), Bounds.Share),
            LargeLeak = LossesOf(line.Section("largeLeak"), Bounds.Share),
            Structure = LossesOf(policy.Section("structure").Where(isStructure), Amount),
            Item = policy.Where(!isLine && !isStructure).Number("item", Amount),
            Crossings = crossings.Keys.ToDictionary(name => name, name => LossesOf(crossings.Section(name), Factor)),
        };
    }

    public static ThreatModel Threats(Policy policy, bool isLine, bool isStructure)
    {
        var (rates, questionnaire) = (policy.Section("baseRates"), policy.Section("questionnaire").Where(false));
        const string Left = "leftAfterInspection";
        var left = rates.Where(isLine).Number(Left, Bounds.Share);
        return new ThreatModel
        {
            PriorIncidents = rates.Where(isLine || isStructure).NotIllustrative().Number("priorIncidents", Bounds.Between(0.01, 1000)),
            PipelinePerKmYear = Rates(rates.Section("pipeline").Where(isLine)),

            // An owner's rate stands for what no inspection reports, unless the owner also says how much an inspection leaves.
            LeftAfterInspection = [.. ThreatModel.All.Select(threat =>
                rates.LayerOf(Left) <= rates.Section("pipeline").LayerOf(threat.Word()) ? left : 1)],
            StructurePerYear = Rates(rates.Section("structure").Where(isStructure)),
            Questions = [.. questionnaire.Keys.Select(id => QuestionOf(id, questionnaire.Section(id)))],
        };
    }

    /// <summary>An owner's own acceptable loss stands alone, unless the owner also names a target.</summary>
    public static FailureTarget? Target(Policy acceptable, bool isLine, Fluid fluid)
    {
        var applies = isLine && acceptable.LayerOf("target") <= acceptable.LayerOf("perKmYear");
        var id = acceptable.Where(applies).NotIllustrative()
            .First("target", layer => layer.OneOf("target", [.. FailureTarget.All.Select(each => each.Id), "none"]));
        var target = applies ? FailureTarget.All.FirstOrDefault(each => each.Id == id) : null;
        return target is { IsForGasOnly: true } && fluid != Fluid.Gas
            ? throw new BadInputException("risk.acceptable.target", $"\"{id}\" holds only for gas.", "Choose another target.")
            : target;
    }

    public static PlanningSettings Planning(Policy planning, bool isLine, bool isStructure)
    {
        var costs = planning.Section("costs");
        var (line, other, steel) = (costs.Where(isLine), costs.Where(isStructure), costs.Where(isLine || isStructure));
        var digs = planning.Where(isLine).NotIllustrative();
        return new PlanningSettings
        {
            JoinWithinM = digs.Metres("joinWithin", new Bounds("from 0 to 100 m", value => value is >= 0 and <= 1e5)),
            LongestDigM = digs.Metres("longestDig", new Bounds("above 0, and at most 500 m", value => value is > 0 and <= 5e5)),
            LeadDays = (int)planning.NotIllustrative().Number("leadDays", Bounds.Whole(0, 730)),
            LongestIntervalYears = planning.Optional("longestIntervalYears", Bounds.Between(0.01, 100)),
            Costs = new Costs
            {
                Dig = line.Number("dig", Amount),
                Access = other.Number("access", Amount),
                SleevePerM = line.Number("sleevePerM", Amount),
                RecoatPerM = steel.Number("recoatPerM", Amount),
                CutOut = steel.Number("cutOut", Amount),
                Grind = steel.Number("grind", Amount),
                WeldRepair = other.Number("weldRepair", Amount),
                Examine = costs.Number("examine", Amount),
                Replace = costs.Where(!isLine && !isStructure).Number("replace", Amount),
                InLineInspection = line.Number("inLineInspection", Amount),
                InLineInspectionPerKm = line.Number("inLineInspectionPerKm", Amount),
                Inspection = costs.Where(!isLine).Number("inspection", Amount),
                PressureReductionPerPercent = steel.Optional("pressureReductionPerPercent", Amount),
            },
        };
    }

    private static Losses LossesOf(Policy losses, Bounds bounds) =>
        new(losses.Number("people", bounds), losses.Number("environment", bounds), losses.Number("money", bounds));

    private static double[] Rates(Policy rates) => [.. ThreatModel.All.Select(threat => rates.Number(threat.Word(), Bounds.Share))];

    private static Question QuestionOf(string id, Policy question)
    {
        var answers = question.Section("answers");
        var threat = question.First("threat", layer => layer.Choice<Threat>("threat")) ?? throw question.Missing("threat", "\"operation\"");
        if (!answers.Keys.Any()) throw question.Missing("answers", "{ \"yes\": 0.5, \"no\": 2 }");
        var text = question.First("text", layer => layer.Text("text")) ?? id;
        return new Question(id, threat, text, answers.Keys.ToDictionary(answer => answer, answer => answers.Number(answer, Factor)));
    }

    private static IReadOnlyList<double> Rising(Policy matrix, string key, Bounds bounds) => matrix.NotIllustrative().First(key, layer =>
        Four(layer, key, bounds) is var limits && limits?.Zip(limits.Skip(1)).Any(pair => pair.First >= pair.Second) == true
            ? throw layer.Error(key, "The limits do not rise.", "List the upper limits of the first four categories, lowest first.")
            : limits)!;

    private static IReadOnlyList<double>? Four(JsonSection layer, string key, Bounds bounds) => !layer.Has(key)
        ? null
        : layer.Numbers(key, bounds) is { Count: 4 } numbers
            ? numbers
            : throw layer.Error(key, "This is not four numbers.", "Give exactly four.");

    // Written as it is drawn, with the highest probability first.
    private static List<RiskBand>? Bands(JsonSection matrix)
    {
        const string Letters = "LMH";
        if (!matrix.Has("bands")) return null;
        var rows = matrix.Texts("bands").Select(row => row.ToUpperInvariant()).ToList();
        if (rows.Count != 5 || rows.Exists(row => row.Length != 5 || !row.All(Letters.Contains)))
        {
            throw matrix.Error("bands", "This is not five rows of five letters.",
                "Write rows 5 down to 1, each as columns A to E in L (low), M (medium) and H (high), such as \"LLMHH\".");
        }

        return [.. Enumerable.Reverse(rows).SelectMany(row => row.Select(letter => (RiskBand)Letters.IndexOf(letter)))];
    }
}
