namespace Integrity.Engineering.Risk;

/// <summary>
/// How corrosion that no inspection has reported is judged. It counts in its reach like any defect, but no dig lowers it, so it is
/// answered by the date of the next inspection. The figures are our own.
/// </summary>
internal static class UnseenCorrosion
{
    /// <summary>A run sooner than this after the last could not tell growth from the tools' error.</summary>
    public const int TooSoonYears = 2;

    /// <summary>Of a reach's allowance: the most that counts until then, so that the known defects keep the rest.</summary>
    private const double ShareUntilThen = 0.5;

    /// <summary>Of a reach's allowance: when it takes this much, the inspection is due.</summary>
    private const double ShareAtDeadline = 0.8;

    /// <param name="reach">With its unseen risk.</param>
    /// <param name="elapsed">Years from the inspection for metal loss to the start of the curves.</param>
    public static void Charge(Reach reach, double elapsed)
    {
        foreach (var (year, risk) in reach.UnseenRisk.Index())
        {
            var isTooSoon = year <= Math.Ceiling(TooSoonYears - elapsed);
            reach.UnseenJudged[year] = isTooSoon ? Math.Min(risk, ShareUntilThen * reach.Allowance) : risk;
        }

        reach.DefectRisk.Add(reach.UnseenJudged);
    }

    /// <summary>After the inspection; infinite where it never calls for another.</summary>
    public static double YearsToDeadline(Reach reach) => reach.UnseenJudged.Passes(ShareAtDeadline * reach.Allowance);

    /// <summary>What a plan for this time leaves to it.</summary>
    public static double Reserved(Reach reach, double years) => Math.Min(reach.UnseenJudged.At(years), ShareAtDeadline * reach.Allowance);

    public static IEnumerable<Statement> Notes(RiskLayout layout)
    {
        static double Uncounted(Reach reach) => reach.UnseenRisk.Zip(reach.UnseenJudged, (risk, judged) => risk - judged).Max();
        if (layout.Reaches.MaxBy(Uncounted) is not { } worst || Uncounted(worst) <= 0) yield break;
        yield return Statement.Of(
            "new-corrosion",
            $"Small leaks from new corrosion may carry more than half the acceptable risk within {TooSoonYears} years, most in "
            + $"{worst.Name}. Neither a dig nor so early an inspection helps, so until then only that half counts toward the verdict. "
            + $"Find and stop the cause, and survey for leaks.");
    }
}
