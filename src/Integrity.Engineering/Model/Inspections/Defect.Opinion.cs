using System.Text.Json.Serialization;

namespace Integrity.Engineering.Inspections;

public sealed partial record Defect
{
    [JsonInclude]
    internal VendorOpinion? Opinion { get => rare.Get<VendorOpinion?>(); init => rare.Set(value); }

    /// <summary>True where recorded work has answered what its file says against our result. No reader sets it.</summary>
    [JsonInclude]
    internal bool? IsSettled { get => rare.Get<bool?>(); init => rare.Set(value); }
}
