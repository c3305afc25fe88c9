using System.Text.Json.Serialization;

namespace Integrity.Engineering.Inspections;

// The names under which each kind stores its rows.
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(PartRecords), "part")]
[JsonDerivedType(typeof(FrameRecords), "frame")]
[JsonDerivedType(typeof(MachineRecords), "machine")]
[JsonDerivedType(typeof(FleetRecords), "fleet")]
public abstract partial record AssetRecords;
