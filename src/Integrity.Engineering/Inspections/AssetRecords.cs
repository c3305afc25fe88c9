using System.Text.Json.Serialization;
using Integrity.Engineering.Diagnosis;
using Integrity.Engineering.Fatigue;
using Integrity.Engineering.Fleets;
using Integrity.Engineering.Parts;

namespace Integrity.Engineering.Inspections;

/// <summary>The typed rows of a part's, frame's, machine's or fleet's file.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(PartRecords), "part")]
[JsonDerivedType(typeof(FrameRecords), "frame")]
[JsonDerivedType(typeof(MachineRecords), "machine")]
[JsonDerivedType(typeof(FleetRecords), "fleet")]
public abstract record AssetRecords;
