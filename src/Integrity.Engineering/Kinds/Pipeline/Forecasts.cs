namespace Integrity.Engineering.Kinds;

/// <summary>The forecast and the backtest of a case. Neither needs an assessment.</summary>
internal static class Forecasts
{
    private const int FurthestYears = 100;

    public static LineForecast On(AssessmentCase input, DateOnly day, Work work)
    {
        var history = HistoryOf(input, work);
        var inspectedOn = history.InspectedOn;
        if (day < inspectedOn || new Timeline(inspectedOn).YearsAt(day) > FurthestYears)
        {
            throw new BadInputException(
                $"{day:O}", $"A forecast starts from the inspection of {inspectedOn:O}, and reaches {FurthestYears} years at most.",
                "Give a day in that time.");
        }

        return history.On(day, work);
    }

    public static Backtest Backtest(AssessmentCase input, Work work) => HistoryOf(input, work).Backtest(work)
        ?? throw new BadInputException(
            input.Latest.Name, "There is no earlier inspection of the same joints to forecast it from.",
            "Give two or more dated inspections for metal loss.");

    /// <summary>Keep it to forecast several days.</summary>
    public static LineHistory HistoryOf(AssessmentCase input, Work work)
    {
        if (input.Asset is not Structure { Traits.IsLine: true })
            throw new BadInputException(input.Asset.Id, "Only a pipeline has joints to forecast.", "Assess it for its remaining life.");

        var repaired = Levels.AsItStands(input);
        var runs = new ToolRuns((Structure)repaired.Asset, repaired, work);
        var last = LineHistory.LastForMetalLoss(runs)
            ?? throw new BadInputException(input.Asset.Id, "No inspection looked for metal loss.", "Give one that did.");
        var history =
            new LineHistory(runs, last, LineHistory.OfMetalLoss(runs, runs.Compare(last).Select(comparison => comparison.Lineage)));
        return history.Forecaster.Now.Joints.Count > 0
            ? history
            : throw new BadInputException(last.Run.Name, "It gives no distances to place joints by.", "Add a distance column.");
    }
}
