using Integrity.Engineering.Inspections;

namespace Integrity.Domain.Inspections;

/// <summary>Finds the defects of one reading in another reading of the same file.</summary>
internal sealed class SameDefects
{
    /// <summary>
    /// A mended reader may change a defect's row, id, place or size, so no one of them is proof. Two must agree, and fit no other
    /// defect of either reading. The surest pairs come first.
    /// </summary>
    private static readonly Func<Defect, object?>[] Marks =
    [
        defect => (RowOf(defect), defect.Id, PlaceOf(defect), SizeOf(defect)),
        defect => Both(PlaceOf(defect), SizeOf(defect)),
        defect => Both(OwnIdOf(defect), PlaceOf(defect)),
        defect => Both(OwnIdOf(defect), RowOf(defect)),
        defect => Both(OwnIdOf(defect), SizeOf(defect)),
        defect => Both(RowOf(defect), PlaceOf(defect)),
    ];

    private readonly IReadOnlyList<Defect> earlier;
    private readonly Lazy<Dictionary<Defect, Defect>> partners;
    private readonly Lazy<ILookup<string, Defect>> byId;

    /// <param name="earlier">The defects as they were read.</param>
    /// <param name="later">The same file's defects as they are read now.</param>
    /// <param name="earlierSizesMayBeDug">True for defects from a result, in which a dig has replaced the file's size.</param>
    public SameDefects(IReadOnlyList<Defect> earlier, IReadOnlyList<Defect> later, bool earlierSizesMayBeDug = false)
    {
        this.earlier = earlier;
        partners = new(() => Pair(earlier, later, earlierSizesMayBeDug ? [.. Marks, DistanceAndAngleOf] : Marks));
        byId = new(() => earlier.ToLookup(defect => defect.Id));
    }

    public Defect? EarlierNamed(string id) => byId.Value[id].FirstOrDefault();

    /// <summary>Where sheets share row numbers, a row means the main sheet's, which comes first.</summary>
    public Defect? EarlierInRow(int row) => earlier.FirstOrDefault(defect => defect.Row == row);

    /// <summary>Null where the later reading has no defect that is surely this one.</summary>
    public Defect? Later(Defect? defect) => defect is null ? null : partners.Value.GetValueOrDefault(defect);

    private static Dictionary<Defect, Defect> Pair(
        IReadOnlyList<Defect> earlier, IReadOnlyList<Defect> later, Func<Defect, object?>[] marks)
    {
        // Where the very same rows hold defects, the rows have not moved, and a row alone is proof.
        var rowsStayed = earlier.Select(RowOf).SequenceEqual(later.Select(RowOf));
        var pairs = new Dictionary<Defect, Defect>(ReferenceEqualityComparer.Instance);
        var taken = new HashSet<Defect>(ReferenceEqualityComparer.Instance);
        foreach (var mark in rowsStayed ? [RowOf, .. marks] : marks)
        {
            if (pairs.Count == earlier.Count) break;

            var candidates = Unique(later, mark);
            foreach (var (key, defect) in Unique(earlier, mark))
            {
                if (!pairs.ContainsKey(defect) && candidates.TryGetValue(key, out var same) && taken.Add(same)) pairs[defect] = same;
            }
        }

        return pairs;
    }

    private static Dictionary<object, Defect> Unique(IReadOnlyList<Defect> defects, Func<Defect, object?> mark) => defects.GroupBy(mark)
        .Where(alike => alike.Key is not null && alike.Count() == 1).ToDictionary(alike => alike.Key!, alike => alike.First());

    private static object? Both(object? one, object? other) => one is null || other is null ? null : (one, other);

    private static object RowOf(Defect defect) => (defect.Sheet, defect.Row);

    // An id that the reader made from the row says no more than the row does.
    private static string? OwnIdOf(Defect defect) => defect.Id.EndsWith($"R{defect.Row}", StringComparison.Ordinal) ? null : defect.Id;

    private static object? PlaceOf(Defect defect) => defect.DistanceM is null ? null : (defect.DistanceM, defect.AngleDeg);

    private static object? DistanceAndAngleOf(Defect defect) => Both(defect.DistanceM, defect.AngleDeg);

    private static object? SizeOf(Defect defect) => defect.DepthMm is null ? null : (defect.DepthMm, defect.LengthMm);
}
