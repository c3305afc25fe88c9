using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;

namespace Integrity.Import.Inspections;

/// <summary>
/// Asks which is right where a file states a higher operating pressure than the structure has, and the answer decides a result.
/// The owner may have lowered the pressure since, so the file's cannot simply be used.
/// </summary>
internal static class StatedPressures
{
    /// <summary>Less than this above the structure's is rounding, or another vendor's figure for the same limit.</summary>
    public const double Noticeably = 1.02;

    // Each costs a screening. A row's pressure is rounded up to the next of them.
    private const int MostLevels = 4;

    /// <param name="structure">With the pressure that the assessment will use.</param>
    /// <param name="run">As it was read.</param>
    /// <param name="statedMPa">For each of its defects, the pressure that its row or the title states, if any.</param>
    /// <param name="titleMPa">The pressure that the title states.</param>
    public static Question? Ask(Structure structure, Inspection run, IReadOnlyList<double?> statedMPa, double? titleMPa)
    {
        if (structure.Loads.Pressure?.Megapascals is not (> 0 and var ours)) return null;
        var higher = statedMPa.Append(titleMPa).OfType<double>().Where(stated => stated > Noticeably * ours).Distinct().Order().ToList();
        if (higher.Count == 0 || Screen(structure, run, ours) is not { } now) return null;

        var below = Noticeably * ours;
        foreach (var level in higher.Chunk((higher.Count + MostLevels - 1) / MostLevels).Select(group => group[^1]))
        {
            if (Screen(structure, run, level) is not { } raised) continue;
            var worse = Enumerable.Range(0, run.Defects.Count)
                .Where(at => statedMPa[at] > below && statedMPa[at] <= level && IsWorse(now.Defects[at], raised.Defects[at]))
                .Select(at => run.Defects[at].Id).ToList();
            if (worse.Count > 0) return Question(structure, run, level, ours, $"{Phrases.Some(worse)} would need more urgent work");
            if (WallHolds(now) && !WallHolds(raised)) return Question(structure, run, level, ours, "the sound wall would be overstressed");
            below = level;
        }

        return null;
    }

    // What stops a screening stops the assessment too, and is reported there.
    private static Assessment? Screen(Structure structure, Inspection run, double pressureMPa)
    {
        try
        {
            var input = new AssessmentCase(
                structure.AtPressure(new(pressureMPa)), [run], run.Date ?? DateOnly.FromDateTime(DateTime.UnixEpoch));
            return input.Kind.Screen(input, Work.Quiet);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static bool IsWorse(DefectResult now, DefectResult raised) =>
        now.Status == DefectStatus.Assessed && (raised.Zone != now.Zone || raised.Response?.Class != now.Response?.Class);

    private static bool WallHolds(Assessment screened) => screened.SoundWall?.All(check => check.Holds) != false;

    private static Question Question(Structure structure, Inspection run, double statedMPa, double oursMPa, string effect)
    {
        // A question is answered before any reader has chosen units, so it follows the structure's.
        string Named(double megapascals) => structure.ShownIn == "us" ? $"{new Stress(megapascals).Psi:N0} psi" : $"{megapascals:0.###} MPa";

        var ignore = new Answer($"It is limited to {Named(oursMPa)}", new Setting(Setting.FilePressure, null, "ignore"));
        return new Question(
            run.Name,
            $"The file gives the operating pressure as {Named(statedMPa)}, and the structure has {Named(oursMPa)}. "
                + $"At the file's pressure, {effect}.",
            $"Correct the structure's loads.pressure. Only if it is now limited to the lower pressure, give {ignore.Options}.")
        { Answers = [ignore] };
    }
}
