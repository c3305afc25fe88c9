using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using static Integrity.Tests.Unit.Cover.MadeRuns;

namespace Integrity.Tests.Unit.Cover;

/// <summary>A run that earns its certificate, and ways to make its file say otherwise.</summary>
internal static class SoundRun
{
    public static readonly string Joints = Welds(0, 600);

    public static readonly MadeRun Sound = Run("2026-10-01", Joints, Pit("A", 101, 22, 60));

    /// <summary>The sound run with one more column, which only its pit fills.</summary>
    public static MadeRun With(string header, string value) =>
        Sound with { Text = $"{Sound.Text.Replace(Header, $"{Header},{header}")},{value}" };

    public static MadeRun Titled(string title, MadeRun run) => run with { Text = $"{title}\n\n{run.Text}" };

    public static MadeRun Footed(string note, MadeRun run) => run with { Text = $"{run.Text}\n\n{note}" };

    public static void AssertBlocked(Assessment result, string code)
    {
        Assert.NotEqual(Verdict.Fit, result.Verdict);
        Assert.Contains(result.VerdictFindings, finding => finding.Code == code);
    }
}
