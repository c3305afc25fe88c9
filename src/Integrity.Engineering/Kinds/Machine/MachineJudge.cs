namespace Integrity.Engineering.Diagnosis;

/// <summary>Diagnoses the units of one machine, and puts them through its fault tree.</summary>
internal sealed class MachineJudge(
    Machine machine, IReadOnlyList<LearnedMatrix> matrices, ILookup<string, CompletedRepair> repairs, DateOnly asOf)
{
    public (List<(DefectResult Item, UnitResult Result)> Units, TopEvent? Top) Judge(IReadOnlyList<InspectedUnit> inspected)
    {
        // The tree needs each of its units, so one that has no row is listed as not inspected.
        var missing = machine.Units
            .Where((type, index) => machine.Tree?.Uses(index) == true && inspected.All(unit => unit.Unit != type.Name))
            .Select(type => new InspectedUnit(inspected[0].Row, inspected[0].Machine, type.Name, new Dictionary<string, bool>()));
        var units = inspected.Concat(missing).Select(Diagnose).ToList();
        if (machine.Tree is not { } tree) return (units, null);

        var states = machine.TreeInputs([.. units.Select(unit => unit.Result)], matrices, unit => unit.Posterior);
        var inTree = Enumerable.Range(0, machine.Units.Count).Where(tree.Uses).ToList();
        double IfServiceable(int unit) => tree.Probability([.. states.Select((each, index) => index == unit ? Sound(unit) : each)]);
        var top = new TopEvent(
            inspected[0].Machine, tree.Probability(states), inTree.ToDictionary(unit => machine.Units[unit].Name, IfServiceable));

        // Units that each pass can still make the top event too likely together. Those that help most are then replaced.
        int At(int unit) => units.FindIndex(each => each.Result.Unit == machine.Units[unit].Name);
        foreach (var unit in inTree.Where(unit => units[At(unit)].Item.Item!.Acceptable != true)) states[unit] = Sound(unit);
        var passing = inTree.FindAll(
            unit => units[At(unit)].Item.Item!.Acceptable == true && units[At(unit)].Item.Status != DefectStatus.Repaired);
        while (passing.Count > 0 && tree.Probability(states) > machine.AllowedTopProbability)
        {
            var unit = passing.MinBy(IfServiceable);
            var reason =
                $"The event \"{tree.Top}\" has probability {top.Probability:G3}, above the allowed {machine.AllowedTopProbability}.";
            units[At(unit)] =
                (units[At(unit)].Item.Fails(asOf, Proposal(machine.Units[unit], Measure.Replace, reason)), units[At(unit)].Result);
            states[unit] = Sound(unit);
            passing.Remove(unit);
        }

        return (units, top);
    }

    private static ProposedMeasure Proposal(UnitType type, Measure measure, string reason) =>
        new(measure, measure == Measure.Replace ? type.ReplacementCost : type.CorrectionCost, reason, Chance.OfAny(type.FaultsPerYear));

    private double[] Sound(int unit) => machine.Units[unit].Certainly(machine.Units[unit].SoundState);

    private (DefectResult Item, UnitResult Result) Diagnose(InspectedUnit unit)
    {
        var index = machine.IndexOf(unit.Unit);
        var result = new UnitResult { Id = unit.Id, Machine = unit.Machine, Unit = unit.Unit, Signs = [] };
        var item = Judgement.Open(unit.Row, unit.Id, "unit", index < 0 ? null : machine.Units[index].Consequence);
        if (index < 0 || (unit.Outcome is not null && !machine.Units[index].States.Contains(unit.Outcome)))
            return (item with { Reason = "The structure no longer has this unit or state." }, result);

        var (type, learned) = (machine.Units[index], matrices[index]);
        var done = repairs[unit.Id].LastOrDefault(repair => repair.Work.Measure is Measure.Replace or Measure.Correct);
        result = result with { Signs = type.SignsOf(unit), KnownState = done is null ? unit.Outcome : type.SoundState };
        var posterior = result.KnownState is { } known ? type.Certainly(known) : learned.Matrix.Posterior(result.Signs);
        if (result.KnownState is null && Objection(result, learned, posterior) is { } objection)
            return (item with { Reason = objection }, result);

        var fault = type.FaultProbability(posterior!);
        var finding = result.KnownState is null ? $"Faulty with probability {fault:G3}." : $"Found {result.KnownState}.";
        item = fault > machine.RejectFaultProbability ? item.Fails(asOf, Proposal(type, Measure.Replace, finding))
            : fault > machine.AllowedFaultProbability
                ? item.NeedsAction(asOf.AddDays(machine.ActionDays), Proposal(type, Measure.Correct, finding))
                : item.Passes(finding);
        return (item.After(done), result with { Posterior = posterior, FaultProbability = fault });
    }

    private static string? Objection(UnitResult unit, LearnedMatrix learned, double[]? posterior)
    {
        if (unit.Signs.All(sign => sign is null)) return "No sign was inspected.";
        if (learned.States.Where((_, index) => learned.Counts[index].Seen == 0).FirstOrDefault() is { } unseen)
            return $"No {unit.Unit} is on record as {unseen}, so that state cannot be recognised. Add history or outcomes.";
        var unlearned = learned.Signs
            .Where((_, sign) => unit.Signs[sign] == true && learned.Counts.Any(state => state.Signs[sign].Inspected == 0));
        if (unlearned.FirstOrDefault() is { } found) return $"The sign \"{found}\" is present, but the history does not say what it means.";
        return posterior is null ? "A count of zero would make a state impossible. Set assessment.smoothing above 0." : null;
    }
}
