using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>Finds the defects that a workbook repeats on a second sheet. A copy adds to the kept row what that lacks.</summary>
/// <param name="kept">The defects of the sheets before, which gain what their copies know.</param>
/// <param name="listing">The sheet that may repeat them.</param>
/// <param name="wallMm">The structure's wall, which a depth in % was taken of where a row has none.</param>
internal sealed class RepeatedDefects(List<Defect> kept, Listing listing, double? wallMm)
{
    // Sheets round differently. Beyond these, two rows are two defects, and both are kept.
    private const double DistanceM = 0.051;
    private const double AngleDeg = 7.6;
    public const double DepthMm = 0.06;
    private const double DepthShare = 0.0051;
    public const double LengthMm = 1.3;

    // One sheet may place a defect by its start, and another by its deepest point.
    private const double SameIdWithinM = 0.5;

    // With this share of its rows repeated exactly, a sheet is of the same run.
    private const double EnoughCopies = 0.3;

    /// <summary>The candidates that are not copies.</summary>
    public List<Defect> Remove(List<Defect> candidates, Listing main)
    {
        var indices = Enumerable.Range(0, kept.Count);
        var byPlace = indices.Where(at => kept[at].DistanceM is not null).ToLookup(at => Math.Floor(kept[at].DistanceM!.Value / DistanceM));
        var byId = indices.ToLookup(at => kept[at].Id);
        var (used, fresh, differing) = (new HashSet<int>(), new List<Defect>(), new List<Defect>());
        foreach (var copy in candidates)
        {
            var near = Math.Floor(copy.DistanceM / DistanceM ?? double.NaN);
            var twins = byId[copy.Id].Concat(byPlace[near]).Concat(byPlace[near - 1]).Concat(byPlace[near + 1])
                .Where(at => !used.Contains(at) && IsSameFlaw(kept[at], copy))
                .OrderBy(at => !SizesAgree(kept[at], copy)).ThenBy(at => kept[at].Id != copy.Id).ThenBy(at => Turn(kept[at], copy));
            if (twins.Cast<int?>().FirstOrDefault() is not { } twin)
            {
                fresh.Add(copy);
                continue;
            }

            used.Add(twin);
            listing.Skipped.Add($"it repeats a defect of sheet \"{kept[twin].Sheet}\"", copy.Row);
            if (!SizesAgree(kept[twin], copy) && kept[twin].Type == copy.Type)
            {
                differing.Add(copy);
                listing.Remarks.Add($"The sizes differ from those on sheet \"{kept[twin].Sheet}\", and the greater are used", copy.Row);
            }

            kept[twin] = DefectCopies.Merge(kept[twin], copy, IsVague(kept[twin]) && !IsGuessed(copy), HasSameShare(kept[twin], copy));
        }

        if (MayBeAnotherRun([.. fresh, .. differing], candidates.Count, main)) throw Question.Refusal(AskIfAnotherRun(main));
        return fresh;
    }

    private bool IsSameFlaw(Defect own, Defect copy)
    {
        var sameId = own.Id == copy.Id;
        var apartM = Math.Abs(own.DistanceM - copy.DistanceM ?? 0);
        var reachM = sameId ? Math.Max(SameIdWithinM, (own.LengthMm ?? 0) / 1000) : DistanceM;
        // Two sheets may measure along different odometers.
        var isPlainlySame = sameId && own.DepthMm - copy.DepthMm + own.LengthMm - copy.LengthMm + own.AngleDeg - copy.AngleDeg is not null
            && SizesAgree(own, copy) && Turn(own, copy) <= AngleDeg;
        if ((apartM > reachM && !isPlainlySame) || (!sameId && Turn(own, copy) > AngleDeg)) return false;
        if (own.Surface is not null && copy.Surface is not null && own.Surface != copy.Surface) return false;
        if (own.Type == copy.Type)
        {
            if (own.Type == DefectType.Anomaly && !sameId && !NamesAgree(own, copy)) return false;
            return SizesAgree(own, copy)
                || (sameId && own.DistanceM - copy.DistanceM is not null && apartM <= DistanceM && Turn(own, copy) <= AngleDeg);
        }

        // A sheet of wrinkles or of weld flaws does not repeat metal loss.
        var isGuess = IsVague(own) || (IsGuessed(copy) && !(listing.Layout.Name.ListsOtherFlaws && own.IsMetalLoss));
        var depthsCompare = !own.IsDent && !copy.IsDent;
        return isGuess && Agree(own.LengthMm, copy.LengthMm, LengthMm) && (!depthsCompare || DepthsAgree(own, copy))
            && (sameId || own.LengthMm - copy.LengthMm is not null || own.DepthMm - copy.DepthMm is not null || IsSizeless(own)
                || IsSizeless(copy));
    }

    private static bool IsSizeless(Defect defect) => defect is { DepthMm: null, LengthMm: null };

    private static bool NamesAgree(Defect own, Defect copy) =>
        own.Description is null || copy.Description is null || IsVague(own) || IsVague(copy)
        || Lexicon.Features.Read(own.Description).Ideas.Overlaps(Lexicon.Features.Read(copy.Description).Ideas);

    private static bool IsVague(Defect defect) => defect is { Type: DefectType.Anomaly, Description: { } name }
        && Feature.Named(name) is { IsVague: true } or { Kind: FeatureKind.MillLoss };

    /// <summary>Whether the copy's type is only the reader's guess.</summary>
    private bool IsGuessed(Defect copy) => IsVague(copy)
        || (copy.Type is DefectType.Anomaly or DefectType.MetalLoss && !listing.Layout.Any(Field.Type));

    private bool SizesAgree(Defect own, Defect copy) => DepthsAgree(own, copy) && Agree(own.LengthMm, copy.LengthMm, LengthMm);

    private bool DepthsAgree(Defect own, Defect copy) => Agree(own.DepthMm, copy.DepthMm, DepthMm) || HasSameShare(own, copy);

    private bool HasSameShare(Defect own, Defect copy) => !own.IsDent
        && Math.Abs(own.DepthMm / (own.WallMm ?? wallMm) - copy.DepthMm / (copy.WallMm ?? wallMm) ?? 1) <= DepthShare;

    private static double Turn(Defect own, Defect copy) => Math.Abs(Math.IEEERemainder(own.AngleDeg - copy.AngleDeg ?? 0, 360));

    private static bool Agree(double? own, double? copy, double tolerance) => Math.Abs(own - copy ?? 0) <= tolerance;

    private bool MayBeAnotherRun(List<Defect> unseen, int listed, Listing main)
    {
        var (name, copies) = (listing.Layout.Name, listed - unseen.Count);
        var isNamedAsPart = name.IsSummary || name.IsOfDigs || (name.Subject.Length > 0 && name.Subject != main.Layout.Name.Subject);
        if (listing.IsDatedByUser || listing.IsJoinedByUser || isNamedAsPart) return false;
        if (copies >= Math.Max(1, EnoughCopies * Math.Min(listed, kept.Count))) return false;

        var reach = kept.Where(defect => defect.Type != DefectType.Anomaly).GroupBy(Sort).ToDictionary(
            group => group.Key, group => (From: group.Min(defect => defect.DistanceM) - 5, To: group.Max(defect => defect.DistanceM) + 5));
        var rivals = unseen.Count(defect =>
            reach.TryGetValue(Sort(defect), out var span) && !(defect.DistanceM < span.From || defect.DistanceM > span.To));
        return rivals * 2 > listed && rivals * 4 > kept.Count;

        static (DefectType, Surface?, bool?, bool?) Sort(Defect defect) =>
            (defect.Type, defect.Surface, defect.IsCluster, defect.IsManufacturing);
    }

    private Question AskIfAnotherRun(Listing main)
    {
        var joined = new Answer("It is part of the same run", new Setting(Setting.JoinSheet, null, listing.Sheet!));
        return new Question(
            listing.Layout.Table.Place,
            $"It lists other defects than sheet \"{main.Sheet}\" does, on the same stretch, so it may be another run.",
            $"If it is, date both: --date \"{main.Sheet}=YYYY-MM-DD\" --date \"{listing.Sheet}=YYYY-MM-DD\". "
                + $"If they are one run, give {joined.Options}.")
        {
            Answers = [joined],
            Dated = [main.Sheet!, listing.Sheet!],
        };
    }
}
