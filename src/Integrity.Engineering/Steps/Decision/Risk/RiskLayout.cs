namespace Integrity.Engineering.Risk;

/// <summary>An asset's segments and reaches, with their consequences and base rates. Each kind lays out its own.</summary>
internal abstract class RiskLayout
{
    public List<Segment> Segments { get; } = [];

    public List<Reach> Reaches { get; } = [];

    /// <summary>Without the defects' part. Null for items.</summary>
    public IReadOnlyList<ThreatRate>? Threats { get; protected set; }

    /// <summary>The target that lowers the acceptable risk of some reach.</summary>
    public FailureTarget? Target { get; protected set; }

    public double LengthKm => Segments.Sum(segment => segment.LengthKm ?? 0);

    public abstract (Segment Segment, Reach Reach) Locate(int defect, double? distance);

    /// <summary>A number that the defects of one joint share. Null where joints are not known.</summary>
    public virtual int? JointOf(int defect) => null;

    /// <summary>Each piece that a segment and a reach have in common, as a share of the segment.</summary>
    public virtual IEnumerable<(Segment Segment, Reach Reach, double Share)> Overlaps() =>
        Segments.Select(segment => (segment, Reaches[segment.Index], 1.0));

    /// <summary>Adds what the kind can say of a ranked segment.</summary>
    public virtual SegmentRisk Detail(SegmentRisk ranked, Segment segment, RiskModel model, List<RankedFlaw> flaws) => ranked;
}
